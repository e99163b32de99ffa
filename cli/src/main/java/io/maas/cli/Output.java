package io.maas.cli;

import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A file that is written beside {@code result.json}.
 *
 * @param opening how every such file starts, which tells an earlier run's from a user's own
 * @param text empty if this run has no such file. The scenario is absent if a server deleted it.
 */
record Output(
    String name, String opening, BiFunction<Optional<Scenario>, Result, Optional<String>> text) {

  static Output ofResult(String name, Function<Result, String> text) {
    return new Output(name, "", (scenario, result) -> Optional.of(text.apply(result)));
  }

  static Output of(String name, String opening, BiFunction<Scenario, Result, String> text) {
    return optional(name, opening, text.andThen(Optional::of));
  }

  static Output optional(
      String name, String opening, BiFunction<Scenario, Result, Optional<String>> text) {
    return new Output(
        name, opening, (scenario, result) -> scenario.flatMap(known -> text.apply(known, result)));
  }
}
