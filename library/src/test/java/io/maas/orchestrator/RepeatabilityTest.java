package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.Flows;
import io.maas.model.StopSignal;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that keeps order gives one result, whichever of its work is slow. */
class RepeatabilityTest {
  /** The longest delays of a branch and of a pricing, in milliseconds. */
  private static final int[][] DELAYS = {{0, 0}, {4, 0}, {0, 12}, {3, 3}};

  @ParameterizedTest
  @CsvSource({"sioux-falls-two-incomes, 2", "sioux-falls-cheap-line, 3", "toy, 2"})
  void theStableGoalRepeats(String name, int threads) {
    assertRepeats(Markets.example(name), Workers.STABLE, threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void bothGoalsRepeatOnRandomMarketsAtALooseGap(int seed) {
    for (SolveOptions goal : new SolveOptions[] {Workers.STABLE, Workers.MATCHING}) {
      assertRepeats(Markets.random(seed), goal.toBuilder().setGap(0.002).build(), 2 + seed % 3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {12_500, 11_900})
  void theFirstAnswerToMeetATargetRepeats(double target) {
    assertRepeats(
        Markets.example("toy"), Workers.STABLE.toBuilder().setObjectiveTarget(target).build(), 3);
  }

  private static void assertRepeats(Scenario scenario, SolveOptions options, int threads) {
    Result first = solve(scenario, options, threads, DELAYS[0]);
    for (int run = 1; run < DELAYS.length; run++) {
      assertThat(solve(scenario, options, threads, DELAYS[run])).isEqualTo(first);
    }
  }

  /** The whole result and the counts of its work, without its times. */
  private static Result solve(Scenario scenario, SolveOptions options, int threads, int[] delays) {
    Random random = new Random(31L * delays[0] + delays[1]);
    Search search =
        new Workers(scenario) {
          @Override
          public BranchReply bound(Branch branch, StopSignal stop) {
            pause(delays[0]);
            BranchReply reply = super.bound(branch, stop);
            pause(delays[0]);
            return reply;
          }

          @Override
          public Result price(Flows flows, StopSignal stop) {
            pause(delays[1]);
            return super.price(flows, stop);
          }

          private void pause(int mostMillis) {
            LockSupport.parkNanos((long) (random.nextDouble() * mostMillis * 1e6));
          }
        }.search(options, threads);
    search.keepOrder();
    Result.Builder result = search.run(StopSignal.NEVER).toBuilder();
    result
        .getStatisticsBuilder()
        .clearSeconds()
        .clearRootSeconds()
        .clearBoundingSeconds()
        .clearPricingSeconds()
        .clearHistory();
    return result.build();
  }
}
