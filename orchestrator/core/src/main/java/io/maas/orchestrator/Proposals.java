package io.maas.orchestrator;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What waits to be priced: the designs that a tree found, and guesses around priced answers, most
 * promising first. Each is priced once, as far as bounded memory remembers.
 */
final class Proposals {
  private static final int MAX_REMEMBERED = 20_000;
  private static final int MAX_GUESSES = 2_000;

  /** After this many guesses in a row that brought nothing, only hopeful ones are tried. */
  private static final int PATIENCE = 150;

  private record Waiting(Guess guess, long number) {}

  private final Deque<Proposal> found = new ArrayDeque<>();
  private final Set<Proposal> foundInFlight = new HashSet<>();
  private final TreeSet<Waiting> guesses =
      new TreeSet<>(
          Comparator.<Waiting>comparingDouble(waiting -> waiting.guess().promise())
              .thenComparingLong(Waiting::number));
  private final Set<Proposal> taken = new LinkedHashSet<>();
  private long guessCount;
  private int fruitless;

  /** Adds a design that must be priced. */
  void add(Proposal proposal) {
    if (!taken.contains(proposal) && !found.contains(proposal)) {
      found.add(proposal);
    }
  }

  void addGuesses(List<Guess> more) {
    more.forEach(guess -> guesses.add(new Waiting(guess, guessCount++)));
    while (guesses.size() > MAX_GUESSES) {
      guesses.pollLast();
    }
  }

  void renewPatience() {
    fruitless = 0;
  }

  @Nullable Proposal takeFound() {
    for (Proposal next = found.poll(); next != null; next = found.poll()) {
      if (isNew(next)) {
        foundInFlight.add(next);
        return next;
      }
    }
    return null;
  }

  /**
   * A guess is hopeful if it promises a score below the first limit, and worthless if it costs the
   * second.
   */
  @Nullable Guess takeGuess(double hopefulBelow, double worthlessFrom) {
    while (!guesses.isEmpty()
        && (fruitless < PATIENCE || guesses.first().guess().promise() < hopefulBelow)) {
      Waiting first = guesses.first();
      guesses.remove(first);
      if (first.guess().leastCost() < worthlessFrom && isNew(first.guess().proposal())) {
        fruitless++;
        return first.guess();
      }
    }
    return null;
  }

  private boolean isNew(Proposal proposal) {
    boolean added = taken.add(proposal);
    if (taken.size() > MAX_REMEMBERED) {
      taken.remove(taken.iterator().next());
    }
    return added;
  }

  void done(Proposal proposal) {
    foundInFlight.remove(proposal);
  }

  /** Puts back a proposal whose pricing was stopped. */
  void recall(Proposal proposal) {
    taken.remove(proposal);
    if (foundInFlight.remove(proposal)) {
      found.addFirst(proposal);
    }
  }

  /** The designs that must be priced and are not yet. */
  Stream<Proposal> unpriced() {
    return Stream.concat(foundInFlight.stream(), found.stream());
  }
}
