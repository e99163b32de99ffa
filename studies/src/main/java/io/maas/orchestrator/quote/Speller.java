package io.maas.orchestrator.quote;

import java.util.Optional;

/** Finds the name that a misspelled one likely stands for. */
@FunctionalInterface
public interface Speller {
  Optional<String> nearest(String given, Iterable<String> names);
}
