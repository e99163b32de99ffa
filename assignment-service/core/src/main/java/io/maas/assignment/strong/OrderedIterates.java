package io.maas.assignment.strong;

import io.maas.assignment.strong.paths.Iterate;
import io.maas.v1.Branch;
import io.maas.v1.BranchTask;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The end states of a search that must repeat exactly. A branch gets its start when the search
 * issues it, and its end state is stored when the search applies its reply. So what is found and
 * what is forgotten follow the search's order, not that of the threads. Thread-safe.
 *
 * <p>The lowest bound goes first, so the bounds tell what will be needed. A full cache forgets the
 * states that the search has passed, and then those that it will reach last (Belady's rule).
 */
final class OrderedIterates {
  private record Stored(long id, double bound) {}

  /** The bound is null until the work has left an end state that is worth keeping. */
  private record InFlight(Iterate iterate, @Nullable Double bound) {}

  private final long maxBytes;
  private final IterateCache cache = new IterateCache(Long.MAX_VALUE);
  private final Map<Long, InFlight> inFlight = new HashMap<>();
  private final Map<Long, Stored> stored = new HashMap<>();
  private final Deque<Stored> passed = new ArrayDeque<>();
  private final TreeSet<Stored> ahead =
      new TreeSet<>(Comparator.comparingDouble(Stored::bound).thenComparingLong(Stored::id));

  OrderedIterates(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  synchronized void issued(Branch branch, BiFunction<IterateCache, Branch, Iterate> start) {
    inFlight.put(branch.getId(), new InFlight(start.apply(cache, branch), null));
    while (branch.getTask() == BranchTask.BRANCH_TASK_BOUND
        && !ahead.isEmpty()
        && ahead.first().bound() < branch.getBound()) {
      passed.add(ahead.pollFirst());
    }
  }

  /** The iterate for the work on this branch to change; null if no such branch was issued. */
  synchronized @Nullable Iterate startOf(long branchId) {
    InFlight work = inFlight.get(branchId);
    return work == null ? null : work.iterate();
  }

  /** Notes that the branch's iterate has reached its end state. */
  synchronized void keep(long branchId, double bound) {
    inFlight.computeIfPresent(branchId, (id, work) -> new InFlight(work.iterate(), bound));
  }

  synchronized void applied(Branch branch) {
    InFlight work = inFlight.remove(branch.getId());
    if (work == null || work.bound() == null) {
      return;
    }
    Stored state = new Stored(branch.getId(), work.bound());
    Stored replaced = stored.put(state.id(), state);
    if (replaced != null && !ahead.remove(replaced)) {
      passed.remove(replaced);
    }
    ahead.add(state);
    cache.put(state.id(), branch.getLimits(), work.iterate());
    while (cache.bytes() > maxBytes && stored.size() > 1) {
      Stored useless = passed.isEmpty() ? ahead.last() : passed.remove();
      ahead.remove(useless);
      stored.remove(useless.id());
      cache.remove(useless.id());
    }
  }
}
