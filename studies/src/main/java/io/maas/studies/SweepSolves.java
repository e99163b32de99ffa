package io.maas.studies;

import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Runs a sweep's solves, and hands over in order, on the caller's thread, those that finish. */
final class SweepSolves {
  record Solved(int index, ValidScenario scenario, Result result) {}

  private final int count;
  private final IntFunction<ValidScenario> scenarios;
  private final StopSignal stop;
  private final Consumer<Solved> finished;

  /** Each scenario is asked for as its solve begins. */
  SweepSolves(
      int count, IntFunction<ValidScenario> scenarios, StopSignal stop, Consumer<Solved> finished) {
    this.count = count;
    this.scenarios = scenarios;
    this.stop = stop;
    this.finished = finished;
  }

  /** Each from the answer before it. */
  void inTurn(WarmStart warmStart) {
    Result neighbor = Result.getDefaultInstance();
    for (int index = 0; index < count && !stop.isRaised(); index++) {
      ValidScenario scenario = scenarios.apply(index);
      neighbor = warmStart.solve(String.valueOf(index), neighbor, scenario);
      handOver(new Solved(index, scenario, neighbor));
    }
  }

  void sideBySide(int atOnce, SolveRunner runner, SolveOptions options) {
    AtomicBoolean over = new AtomicBoolean();
    Deque<CompletableFuture<Solved>> running = new ArrayDeque<>();
    try {
      for (int i = 0; i < count && !stop.isRaised(); i++) {
        int index = i;
        Solve solve = new Solve(String.valueOf(index), scenarios.apply(index), options);
        running.add(
            CompletableFuture.supplyAsync(
                () -> new Solved(index, solve.scenario(), runner.run(solve, stop.or(over::get))),
                task -> new Thread(task, "maas-sweep-" + index).start()));
        if (running.size() == atOnce) {
          handOver(running.remove().join());
        }
      }
      while (!running.isEmpty()) {
        handOver(running.remove().join());
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      // After a failure, the solves that nobody will read must not keep the workers.
      over.set(true);
      running.forEach(job -> job.handle((solved, failure) -> true).join());
    }
  }

  private void handOver(Solved solved) {
    if (!WarmStart.wasCancelled(solved.result())) {
      finished.accept(solved);
    }
  }
}
