package io.maas.orchestrator;

import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.orchestrator.answers.Answer;
import io.maas.orchestrator.answers.Move;
import io.maas.orchestrator.settings.Settings;
import io.maas.orchestrator.tree.OpenNodes;
import io.maas.v1.BranchReply;
import io.maas.v1.Phase;
import io.maas.v1.Progress;
import io.maas.v1.Result;
import io.maas.v1.SearchEvent;
import io.maas.v1.SearchEventKind;
import io.maas.v1.SearchState;
import io.maas.v1.SolveOptions;
import io.maas.v1.Termination;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of one network. Its threads take work from the {@link SearchStateMachine} and wait on
 * the bounder and the pricer, which may be this process or a cluster.
 */
public final class Search {
  private final Settings settings;
  private final Bounder bounder;
  private final Pricer pricer;
  private final int threads;

  /** Also the lock for everything below that is not volatile. */
  private final SearchStateMachine state;

  private Consumer<SearchEvent> listener = event -> {};
  private DoubleSupplier clock = () -> System.nanoTime() * 1e-9;
  private Dispatcher dispatcher;
  private @Nullable RuntimeException lastFailure;
  private @Nullable Throwable fatal;
  private int busyThreads;
  private boolean exhausted;
  private volatile boolean over;
  private volatile Progress progress = Progress.getDefaultInstance();

  /**
   * A new search, with this many calls to the bounder and the pricer in flight at most.
   *
   * @throws IllegalArgumentException if an option is out of range
   */
  public Search(
      Network network, SolveOptions options, Bounder bounder, Pricer pricer, int threads) {
    this(network, options, bounder, pricer, threads, SearchState.getDefaultInstance());
  }

  /** Goes on from what {@link #save} gave for the same network and options. */
  public Search(
      Network network,
      SolveOptions options,
      Bounder bounder,
      Pricer pricer,
      int threads,
      SearchState saved) {
    this(network, checked(options), OpenNodes.MemoryLimit.DEFAULT, bounder, pricer, threads, saved);
    if (options.getStartLinksCount() + options.getStartFleetsCount() > 0) {
      state.startFrom(StartingDesign.of(network, options));
    }
  }

  Search(
      Network network,
      Settings settings,
      OpenNodes.MemoryLimit memory,
      Bounder bounder,
      Pricer pricer,
      int threads,
      SearchState saved) {
    state = new SearchStateMachine(network, settings, saved, memory);
    this.settings = settings;
    this.bounder = bounder;
    this.pricer = pricer;
    this.threads = Math.max(1, threads);
    dispatcher = new EagerDispatcher(state, this.threads);
  }

  private static Settings checked(SolveOptions options) {
    OptionsValidator.require(options);
    return Settings.of(options);
  }

  /**
   * Makes the search repeat exactly on any fixed number of threads, at the price of waiting for
   * slow work. That suits workers in this process, which never vanish. Call it before the run.
   */
  public void keepOrder() {
    synchronized (state) {
      dispatcher = new OrderedDispatcher(state, bounder, threads);
    }
  }

  /** Measures the time limit by these seconds, which may stand still. Call it before the run. */
  public void useClock(DoubleSupplier seconds) {
    clock = seconds;
  }

  /** Sets who hears of events, in order. The search waits for the listener, so it must be quick. */
  public void onEvent(Consumer<SearchEvent> newListener) {
    synchronized (state) {
      listener = newListener;
    }
  }

  /** The search as it stands, for any thread. Its figures are zero until the first bound. */
  public Progress progress() {
    Progress last = progress;
    if (last.getPhase() == Phase.PHASE_DONE) {
      return last;
    }
    return last.toBuilder()
        .setSeconds(last.getSeconds() == 0 ? 0 : state.log.seconds())
        .setPhase(state.clock.phase())
        .setRounds(state.clock.rounds())
        .build();
  }

  /** The search as a value, for any thread at any time. Branches in flight count as open. */
  public SearchState save() {
    synchronized (state) {
      return state.save();
    }
  }

  /**
   * Searches until the goal is met, the time is up or the caller cancels, then publishes and
   * verifies the best answer. Call it once.
   *
   * @throws OverBudgetException if no answer within the subsidy budget was found
   * @throws IllegalStateException if no answer could be priced, or the answer fails its check
   */
  public Result run(StopSignal cancel) {
    state.log.startClock(clock);
    StopSignal stop = state.clock.forSearch(cancel, () -> over);
    List<Thread> others = new ArrayList<>();
    for (int number = 1; number < threads; number++) {
      Thread thread = new Thread(() -> serve(stop), "maas-search-" + number);
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    serve(stop);
    others.forEach(Search::join);
    if (fatal instanceof Error error) {
      throw error;
    } else if (fatal != null) {
      throw new IllegalStateException("The search failed: " + fatal.getMessage(), fatal);
    }
    if (exhausted || state.isDecided()) {
      return finish(null);
    }
    synchronized (state) {
      dispatcher.drain();
      announce();
    }
    return finish(
        cancel.isRaised() ? Termination.TERMINATION_CANCELLED : Termination.TERMINATION_TIME_LIMIT);
  }

  private void serve(StopSignal stop) {
    try {
      for (Work work = take(stop); work != null; work = take(stop)) {
        Runnable outcome = attempt(work, stop);
        synchronized (state) {
          busyThreads--;
          dispatcher.complete(work, outcome);
          announce();
          over = over || state.isDecided();
          state.notifyAll();
        }
      }
    } catch (RuntimeException | Error | InterruptedException e) {
      synchronized (state) {
        fatal = fatal == null ? e : fatal;
        over = true;
        state.notifyAll();
      }
    }
  }

  private @Nullable Work take(StopSignal stop) throws InterruptedException {
    synchronized (state) {
      while (!stop.isRaised()) {
        Work work = dispatcher.take();
        if (work != null) {
          busyThreads++;
          return work;
        } else if (busyThreads > 0) {
          state.wait();
        } else {
          exhausted = true;
          over = true;
          state.notifyAll();
        }
      }
      return null;
    }
  }

  /** Does the work without the lock, and returns what to tell the state with it. */
  private Runnable attempt(Work work, StopSignal stop) {
    try {
      if (work instanceof Work.Bound bound) {
        BranchReply reply = bounder.bound(bound.request(), stop);
        return () -> state.bounded(bound, reply);
      } else if (work instanceof Work.Slice slice) {
        BranchReply reply = bounder.bound(slice.request(), stop);
        return () -> state.searched(slice, reply);
      } else if (work instanceof Work.Dive dive) {
        BranchReply reply = bounder.bound(dive.request(), stop);
        return () -> state.dived(dive, reply);
      } else if (work instanceof Work.Trial trial) {
        BranchReply reply = bounder.bound(trial.request(), stop);
        return () -> state.collected(trial.request(), reply);
      }
      return price((Work.Price) work, stop);
    } catch (CancellationException stopped) {
      return () -> state.dropped(work, !stop.isRaised());
    } catch (RuntimeException failure) {
      return () -> {
        lastFailure = failure;
        state.dropped(work, true);
      };
    }
  }

  private Runnable price(Work.Price work, StopSignal stop) {
    double start = state.log.seconds();
    Answer answer = answerTo(work, stop);
    List<Move> moves =
        answer == null
            ? List.of()
            : PricingSchedule.movesAround(state.network, settings, work, answer);
    double seconds = Math.max(0, state.log.seconds() - start);
    if (answer != null) {
      state.clock.notePricing(seconds);
    }
    return () -> state.priced(work.candidate(), answer, moves, seconds);
  }

  private @Nullable Answer answerTo(Work.Price work, StopSignal stop) {
    Flows flows = bounder.exactFlows(work.candidate().design(), work.candidate().barred(), stop);
    try {
      return flows.matchingCost(state.network) < work.limit()
          ? new Answer(flows, pricer.price(flows, stop))
          : null;
    } catch (NoStableOutcomeException unstable) {
      if (flows.barred().isEmpty()) {
        throw unstable;
      }
      return null;
    }
  }

  private void announce() {
    Progress now = state.progress();
    progress = now;
    state.log.flush(now).forEach(listener);
  }

  private Result finish(@Nullable Termination limit) {
    Answer answer = new FinalAnswer(state, settings, bounder, pricer).publish();
    state.clock.enter(Phase.PHASE_VERIFY);
    Result result = Conclusion.of(answer, state, settings, limit, lastFailure).verifiedBy(pricer);
    synchronized (state) {
      over = true;
      state.log.note(SearchEventKind.SEARCH_EVENT_KIND_FINISHED);
      progress = result.getStatistics().getHistory(result.getStatistics().getHistoryCount() - 1);
      state.log.flush(progress).forEach(listener);
    }
    return result;
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The search was interrupted.", e);
    }
  }
}
