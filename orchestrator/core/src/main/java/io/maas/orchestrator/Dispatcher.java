package io.maas.orchestrator;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Hands the state machine's work to threads, and the outcomes back. Not thread-safe.
 *
 * <p>In order, the tree's replies are applied in a sequence that is fixed when their work is
 * issued, whichever comes back first, and more work is issued than there are threads to bridge the
 * waits. The matching search then repeats exactly, which is why the stable goal cannot miss its
 * answer.
 */
final class Dispatcher {

  /** One piece of work. Its turn is when it should end, counted in branches. */
  static final class Ticket {
    final Work work;

    private final long turn;
    private final long number;
    private @Nullable Runnable outcome;

    private Ticket(Work work, long turn, long number) {
      this.work = work;
      this.turn = turn;
      this.number = number;
    }
  }

  private final SearchStateMachine state;
  private final int threads;
  private final boolean inOrder;
  private final Deque<Ticket> ready = new ArrayDeque<>();
  private final TreeSet<Ticket> issued =
      new TreeSet<>(
          Comparator.<Ticket>comparingLong(ticket -> ticket.turn)
              .thenComparingLong(ticket -> ticket.number));
  private long now;
  private long tickets;
  private int busyThreads;

  Dispatcher(SearchStateMachine state, int threads, boolean inOrder) {
    this.state = state;
    this.threads = threads;
    this.inOrder = inOrder;
  }

  /** Null if there is nothing to do until work in flight ends. */
  @Nullable Ticket take() {
    issue();
    Work pricing = state.nextPricing(ready.isEmpty());
    Ticket ticket = pricing != null ? new Ticket(pricing, now, tickets) : ready.poll();
    busyThreads += ticket == null ? 0 : 1;
    return ticket;
  }

  boolean isIdle() {
    return busyThreads == 0;
  }

  void complete(Ticket ticket, Runnable outcome) {
    busyThreads--;
    if (ticket.work instanceof Work.Price) {
      outcome.run();
    } else if (inOrder) {
      ticket.outcome = outcome;
    } else {
      issued.remove(ticket);
      outcome.run();
    }
    while (!issued.isEmpty() && issued.first().outcome != null && !state.isDecided()) {
      Ticket next = issued.first();
      issued.remove(next);
      now++;
      apply(next);
      issue();
    }
  }

  /** Applies what came back out of turn, for a search that was cut short. */
  void drain() {
    issued.forEach(Dispatcher::apply);
    issued.clear();
  }

  private static void apply(Ticket ticket) {
    if (ticket.outcome != null) {
      ticket.outcome.run();
    }
  }

  private void issue() {
    int window = inOrder && threads > 1 ? 2 * threads : threads - state.heldBackRequests();
    while (issued.size() < window && (inOrder || ready.isEmpty())) {
      Work work = state.nextBranch(threads, issued.isEmpty() ? threads : 1, inOrder);
      if (work == null) {
        return;
      }
      Ticket ticket =
          new Ticket(
              work,
              now + window + (work instanceof Work.Dive ? SEARCH.diveLength() : 0),
              tickets++);
      issued.add(ticket);
      ready.add(ticket);
    }
  }
}
