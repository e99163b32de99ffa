package io.maas.orchestrator.server.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.Timestamps;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.orchestrator.Search;
import io.maas.orchestrator.server.remote.RemoteCores;
import io.maas.orchestrator.server.remote.RunClock;
import io.maas.orchestrator.server.store.Attachment;
import io.maas.server.rpc.Chunks;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.studies.Solve;
import io.maas.studies.SolveRunner;
import io.maas.v1.Job;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SearchEvent;
import io.maas.v1.SearchState;
import io.maas.v1.Termination;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The solves of one run, one at a time. Each is saved as it goes and stored when it ends, so a
 * study that starts again after a crash gets back at once to where it was.
 */
final class JobSolves implements SolveRunner {
  private static final Logger LOG = Logger.getLogger(JobSolves.class);

  /** A job's solves go ahead of other jobs' at the workers only within its first slice. */
  private static final double NEWCOMER_SECONDS = Scheduler.SLICE.toSeconds();

  /** A solve that has begun, where its search is saved, and the branches that it began with. */
  record Running(String step, Search search, Attachment saved, int earlierBranches) {
    /** Today's cost and bound are not the job's. */
    boolean isShown() {
      return !step.equals(Solve.TODAY);
    }
  }

  private record Market(Scenario scenario, ByteString bytes, Network network) {}

  private final JobContext run;
  private final int threads;
  private final Consumer<SearchEvent> events;
  private volatile @Nullable Running running;
  private volatile boolean storedOne;

  JobSolves(JobContext run, int threads, Consumer<SearchEvent> events) {
    this.run = run;
    this.threads = threads;
    this.events = events;
  }

  /** The solve in hand, or else the last one. */
  Optional<Running> running() {
    return Optional.ofNullable(running);
  }

  /** Whether the run has got further than it began. */
  boolean hasAdvanced() {
    return storedOne
        || running()
            .filter(now -> now.search.progress().getBranches() > now.earlierBranches)
            .isPresent();
  }

  /** The one solve of a job that has no study. */
  Result asItIs() {
    ByteString bytes = run.read(Attachment.SCENARIO);
    Scenario scenario = Chunks.parse(Scenario.parser(), bytes, "Scenario");
    Job job = run.lease().job();
    Market market = new Market(scenario, bytes, Expansion.expand(scenario));
    return solve(Solve.PLAN, job, market, Attachment.SEARCH, run.state()::isCancelled);
  }

  @Override
  public Result run(Solve solve, StopSignal cancel) {
    run.halt().throwIfRaised();
    ByteString scenario = solve.scenario().scenario().toByteString();
    // Another release may give a step another scenario, to which stored work would not apply.
    String key = ScenarioIds.of(scenario) + " " + solve.step();
    ByteString stored = run.read(Attachment.RESULT.of(key));
    if (!stored.isEmpty()) {
      return Chunks.parse(Result.parser(), stored, "Result");
    }
    Job job = run.lease().job().toBuilder().setOptions(solve.options()).build();
    Attachment saved = Attachment.SEARCH.of(key);
    Market market = new Market(solve.scenario().scenario(), scenario, solve.scenario().network());
    Result result = solve(solve.step(), job, market, saved, cancel);
    // The plan is the last solve, and is stored as the job's result.
    if (!solve.step().equals(Solve.PLAN) && !cancel.isRaised()) {
      run.keep(Map.of(Attachment.RESULT.of(key), result.toByteString(), saved, ByteString.EMPTY));
      storedOne = true;
    }
    return result;
  }

  /**
   * Workers fetch scenarios by id. So any but the job's own is stored meanwhile, under a name that
   * no other scenario has.
   */
  private Result solve(String step, Job job, Market market, Attachment saved, StopSignal cancel) {
    if (step.equals(Solve.PLAN) && ScenarioIds.of(market.bytes).equals(job.getScenarioId())) {
      return search(step, job, market.bytes, market.network, saved, cancel);
    }
    String name = "Step " + step + " of job " + job.getId();
    ByteString copy = market.scenario.toBuilder().setName(name).build().toByteString();
    String id = run.network().store(copy);
    try {
      Job onCopy = job.toBuilder().setScenarioId(id).build();
      Result result = search(step, onCopy, copy, market.network, saved, cancel);
      return result.toBuilder().setName(market.scenario.getName()).build();
    } finally {
      run.network().discard(id);
    }
  }

  private Result search(
      String step,
      Job job,
      ByteString scenario,
      Network network,
      Attachment saved,
      StopSignal cancel) {
    ByteString bytes = run.read(saved);
    SearchState state = Chunks.parse(SearchState.parser(), bytes, "SearchState");
    int earlierBranches = state.getStatistics().getBranches();
    if (bytes.isEmpty()) {
      LOG.infof("The job starts its step %s.", step);
    } else {
      LOG.infof("The job resumes after %d branches.", earlierBranches);
    }
    RunClock clock = run.outages().clock();
    double before = clock.seconds();
    Job seen =
        before < NEWCOMER_SECONDS ? job : job.toBuilder().setStartTime(Timestamps.now()).build();
    RemoteCores.Start start =
        new RemoteCores.Start(
            run.lease().forSolve(seen),
            scenario,
            network,
            state.getStatistics().getSeconds() - before);
    try (RemoteCores cores = run.remote().open(start, run.outages(), run.halt())) {
      Search search = new Search(network, job.getOptions(), cores, cores, threads, state);
      Running begun = new Running(step, search, saved, earlierBranches);
      if (begun.isShown()) {
        search.onEvent(events);
      }
      search.useClock(() -> clock.seconds() - before);
      running = begun;
      Result result = timed(search, clock, run.halt().or(cancel));
      if (result.getStatus().getFallback()
          && result.getStatus().getTermination() == Termination.TERMINATION_BRANCHES_FAILED) {
        run.outages().giveUp();
        throw new CancellationException();
      } else if (result.getStatus().getTermination() == Termination.TERMINATION_CANCELLED) {
        // A search that was only suspended has no answer yet.
        run.halt().throwIfRaised();
      }
      return result;
    }
  }

  private static Result timed(Search search, RunClock clock, StopSignal stop) {
    clock.start();
    try {
      return search.run(stop);
    } finally {
      clock.stop();
    }
  }
}
