package io.maas.orchestrator;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies outcomes in a sequence that is fixed when their work is issued, whichever comes back
 * first, and issues work only then. So the search repeats exactly. More work is issued than there
 * are threads, to bridge the waits.
 *
 * <p>Pricing never shifts the turns of the matching tree, which is why the stable goal cannot miss
 * the matching goal's answer.
 */
final class OrderedDispatcher implements Dispatcher {
  private static final class Ticket {
    final Work work;

    /** When it should end, counted in the replies of trees. */
    final long turn;

    /** Whether it prices beside the matching tree. */
    final boolean early;

    @Nullable Runnable outcome;

    Ticket(Work work, long turn, boolean early) {
      this.work = work;
      this.turn = turn;
      this.early = early;
    }
  }

  private final SearchStateMachine state;
  private final Bounder bounder;
  private final int threads;

  /** The most tickets for trees that are out at once, and the most for pricing. */
  private final int window;

  private final List<Ticket> issued = new ArrayList<>();
  private final Deque<Ticket> ready = new ArrayDeque<>();
  private int branches;
  private long now;

  OrderedDispatcher(SearchStateMachine state, Bounder bounder, int threads) {
    this.state = state;
    this.bounder = bounder;
    this.threads = threads;
    window = threads > 1 ? 2 * threads : 1;
  }

  @Override
  public @Nullable Work take() {
    if (issued.isEmpty()) {
      issue();
    }
    return ready.isEmpty() ? null : ready.remove().work;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The same candidate may be priced twice.
  public void complete(Work work, Runnable outcome) {
    issued.stream().filter(each -> each.work == work).forEach(each -> each.outcome = outcome);
    while (!issued.isEmpty() && !state.isDecided()) {
      Ticket next = Collections.min(issued, inTurn());
      if (next.outcome == null) {
        return;
      }
      issued.remove(next);
      apply(next);
      issue();
    }
  }

  @Override
  public void drain() {
    issued.sort(inTurn());
    issued.forEach(this::apply);
    issued.clear();
  }

  /** Once the matching tree is done, fares may end the search, and its last replies hardly can. */
  private Comparator<Ticket> inTurn() {
    boolean over = state.isMatchingOver();
    return Comparator.comparingLong(
        ticket ->
            over && ticket.early && ticket.work instanceof Work.Price price
                ? (price.isMove() ? -1 : -2)
                : ticket.turn);
  }

  private void apply(Ticket ticket) {
    if (ticket.work instanceof Work.OnBranch onBranch) {
      branches--;
      now++;
      bounder.applied(onBranch.request());
    }
    if (ticket.outcome != null) {
      ticket.outcome.run();
    }
  }

  private void issue() {
    while (branches < window) {
      Work.OnBranch work = state.nextBranch(threads, branches == 0 ? threads : 1, true);
      if (work == null) {
        break;
      }
      branches++;
      bounder.issued(work.request());
      int length = window + (work instanceof Work.Dive ? SEARCH.diveLength() : 0);
      add(new Ticket(work, now + length, false), false);
    }
    while (issued.size() - branches < window) {
      Work work = state.nextPricing(branches == 0 || issued.size() < threads);
      if (work == null) {
        break;
      }
      boolean early = !state.hasStableTree();
      add(new Ticket(work, now + pricingLength(), early), early || threads == 1);
    }
  }

  /**
   * The tree waits for a pricing only when one for each thread has fallen due since, which would
   * have left it no thread anyway. A lone thread prices first.
   */
  private long pricingLength() {
    return threads == 1 ? 0 : Math.max(window, (long) (threads * state.branchesPerPricing()));
  }

  private void add(Ticket ticket, boolean startsFirst) {
    issued.add(ticket);
    if (startsFirst) {
      ready.addFirst(ticket);
    } else {
      ready.addLast(ticket);
    }
  }
}
