package io.maas.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the first problem of each entry of a matching, so that all can be reported at once. */
final class MatchingProblems {
  /** Ends the reading of one entry. */
  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String problem) {
      super(problem, null, false, false);
    }
  }

  private final List<String> problems = new ArrayList<>();

  /** To be thrown while {@link #readEach} reads an entry. */
  static RuntimeException refusal(String problem) {
    return new Refusal(problem);
  }

  static String quoted(String id) {
    return '"' + id + '"';
  }

  <T> void readEach(String field, List<T> entries, Consumer<T> reader) {
    for (int i = 0; i < entries.size(); i++) {
      try {
        reader.accept(entries.get(i));
      } catch (Refusal refusal) {
        add(field + "[" + i + "]", String.valueOf(refusal.getMessage()));
      }
    }
  }

  void add(String place, String problem) {
    problems.add(place + ": " + problem);
  }

  void throwIfAny() {
    if (!problems.isEmpty()) {
      throw new InvalidMatchingException(problems);
    }
  }
}
