package io.maas.network.input;

import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelled one likely stands for. */
public final class Spelling {
  /** Longer text is not a slip of the hand, and comparing it takes quadratic time. */
  private static final int LONGEST_NAME = 100;

  private Spelling() {}

  /** The nearest name, if about a third of its letters or fewer differ. Case is ignored. */
  public static Optional<String> nearest(String given, Iterable<String> names) {
    if (given.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    String wanted = given.strip().toLowerCase(Locale.ROOT);
    String best = null;
    int least = (wanted.length() + 1) / 3 + 1;
    for (String name : names) {
      if (Math.abs(name.length() - wanted.length()) < least) {
        int edits = edits(wanted, name.toLowerCase(Locale.ROOT));
        if (edits < least) {
          least = edits;
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The optimal string alignment distance: insertions, deletions, changes and swaps. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
