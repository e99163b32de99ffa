package io.maas.network;

import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.Spelling;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/** Passes on what validation finds, except for the mere effects of what could not be read. */
final class ValidationLog {
  /** Each suggestion compares all ids, so only the first few faults get one. */
  private static final int MOST_SUGGESTIONS = 50;

  private final Problems problems;
  private final Set<String> unread = new HashSet<>();
  private final boolean unreadAreListed;
  private int suggestions;

  /** The errors that are in {@code problems} already are those of the reader. */
  ValidationLog(Problems problems) {
    this.problems = problems;
    for (Problem error : problems.errors()) {
      // An unknown field that resembles no other stands at its row, and explains nothing there.
      if (error.kind() != Kind.UNKNOWN_FIELD || !error.field().endsWith("]")) {
        unread.add(error.field());
      }
    }
    unreadAreListed = problems.errorCount() == problems.errors().size();
  }

  void add(Kind kind, String field, Supplier<Problem> problem) {
    if (unreadAreListed && !isUnread(field)) {
      problems.add(kind, problem);
    }
  }

  /** The fix for an unknown id: the known one that it resembles, or else {@code otherwise}. */
  String suggest(String id, Collection<String> known, String otherwise) {
    return Spelling.nearest(id, suggestions++ < MOST_SUGGESTIONS ? known : Set.of())
        .map(near -> "Did you mean " + Problem.quote(near) + "?")
        .orElse(otherwise);
  }

  /** Whether the field, or something that holds it, was lost in reading. */
  boolean isUnread(String field) {
    return !unread.isEmpty()
        && !field.isEmpty()
        && (unread.contains(field) || isUnread(FieldPaths.parent(field)));
  }

  /** Whether anything in the lists that this pattern names was lost in reading. */
  boolean mayLack(String lists) {
    return unread.stream().anyMatch(field -> field.matches("(" + lists + ")(\\[.*)?"));
  }

  /** Whether anything that defines nodes was lost in reading, so that a node may seem unknown. */
  boolean mayLackNodes() {
    return unread.stream()
        .anyMatch(
            field ->
                field.matches(
                    "(nodes|\\w+_links|on_demand_operators(\\[\\d+]\\.zones)?)(\\[\\d+])?"));
  }
}
