package io.maas.orchestrator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What waits to be priced. Each proposal is priced once, as far as bounded memory remembers. */
final class Proposals {
  private static final int MAX_REMEMBERED = 100_000;

  private final Deque<Proposal> found = new ArrayDeque<>();
  private final Deque<Proposal> neighbors = new ArrayDeque<>();
  private final Set<Proposal> inFlight = new HashSet<>();
  private final Set<Proposal> taken = new LinkedHashSet<>();

  /** Adds a design that the tree found. */
  void add(Proposal proposal) {
    found.add(proposal);
  }

  /** Puts one design in the place of all that wait, which it has overtaken. */
  void replace(Proposal proposal) {
    found.clear();
    found.add(proposal);
  }

  /** Sets the guesses around the best answer, likeliest first. */
  void setNeighbors(List<Proposal> proposals) {
    neighbors.clear();
    neighbors.addAll(proposals);
  }

  @Nullable Proposal takeFound() {
    return take(found);
  }

  @Nullable Proposal takeNeighbor() {
    return take(neighbors);
  }

  private @Nullable Proposal take(Deque<Proposal> queue) {
    for (Proposal next = queue.poll(); next != null; next = queue.poll()) {
      if (taken.add(next)) {
        inFlight.add(next);
        if (taken.size() > MAX_REMEMBERED) {
          taken.remove(taken.iterator().next());
        }
        return next;
      }
    }
    return null;
  }

  void done(Proposal proposal) {
    inFlight.remove(proposal);
  }

  /** Puts back a proposal whose pricing was stopped. */
  void recall(Proposal proposal) {
    inFlight.remove(proposal);
    taken.remove(proposal);
    found.addFirst(proposal);
  }

  /** Whether everything has been priced. */
  boolean isEmpty() {
    return found.isEmpty() && neighbors.isEmpty() && inFlight.isEmpty();
  }

  Stream<Proposal> unpriced() {
    return Stream.concat(inFlight.stream(), found.stream());
  }
}
