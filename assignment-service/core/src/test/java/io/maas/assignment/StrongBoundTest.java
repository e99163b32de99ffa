package io.maas.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.network.BruteForce;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.WarmStart;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrongBoundTest {
  private static final double ROUNDING = 1 + 1e-9;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noBoundOrFixingCutsOffADesign(int seed) {
    Network network = Expansion.expand(Markets.random(seed));

    assertNothingIsCutOff(network, everyDesign(network), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noBoundOrFixingCutsOffADesignOfCommonLines(int seed) {
    Network network = Expansion.expand(CommonTowns.random(seed));
    BruteForce all = everyDesign(network);

    assertNothingIsCutOff(network, all, seed);
    assertRootEncloses(network, all.leastCost(network::keepsLimits));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void rootEndsOnceItsBoundStopsRising(int seed) {
    Network network = Expansion.expand(CommonTowns.random(seed));
    Assigner assigner = new Assigner(network);
    BranchReply reply = assigner.bound(root().build(), StopSignal.NEVER);
    for (int call = 0; call < 20 && reply.getUnfinished(); call++) {
      reply =
          assigner.bound(
              root().setParentId(1).setBound(reply.getBound()).build(), StopSignal.NEVER);
    }
    assertThat(reply.getUnfinished()).isFalse();
  }

  /** Limits by terms leave a wide gap in so small a town, and the first design knows no fleet. */
  private static void assertRootEncloses(Network network, double least) {
    Assigner assigner = new Assigner(network);
    BranchReply first = assigner.bound(root().build(), StopSignal.NEVER);
    double bound = 0;
    for (int call = 0; call < 3; call++) {
      BranchReply reply = assigner.bound(root().setParentId(1).build(), StopSignal.NEVER);
      double ruledOut = reply.hasRuledOutBound() ? reply.getRuledOutBound() : reply.getBound();
      bound = Math.max(bound, Math.min(reply.getBound(), ruledOut));
    }

    assertThat(bound).isBetween(0.85 * least, least * ROUNDING);
    assertThat(
            first.getDesignsList().stream().mapToDouble(FoundDesign::getCost).min().orElseThrow())
        .isBetween(least / ROUNDING, 1.2 * least);
  }

  private static BruteForce everyDesign(Network network) {
    Assigner assigner = new Assigner(network);
    return new BruteForce(
        network, design -> assigner.exactFlows(design, List.of(), StopSignal.NEVER));
  }

  private static void assertNothingIsCutOff(Network network, BruteForce all, int seed) {
    Assigner assigner = new Assigner(network);
    Random random = new Random(seed);
    for (int id = 1; id <= 24; id++) {
      Restrictions before = BruteForce.randomBranch(network, random, id % 8);
      double cutoff = all.leastCost(before::allows) * random.nextDouble(0.99, 1.05);
      Predicate<Design> allowed = design -> before.allows(design) && network.keepsLimits(design);
      // Each starts from the last one's end state, which has nothing to do with it.
      Branch branch =
          Branch.newBuilder()
              .setId(id)
              .setParentId(id - 1)
              .setLimits(before.toLimits())
              .setCutoff(cutoff)
              .setIncumbentCost(cutoff)
              .setTask(BranchTask.forNumber(id % 3 == 0 ? 3 + id / 3 % 3 : 1))
              .build();

      BranchReply reply = assigner.bound(branch, StopSignal.NEVER);

      Restrictions after = new Restrictions(network, reply.getLimits());
      assertThat(reply.getBound())
          .isLessThanOrEqualTo(all.leastCost(allowed.and(after::allows)) * ROUNDING);
      assertThat(reply.hasRuledOutBound() ? reply.getRuledOutBound() : Double.POSITIVE_INFINITY)
          .isLessThanOrEqualTo(
              all.leastCost(allowed.and(design -> !after.allows(design))) * ROUNDING);
      for (FoundDesign found : reply.getDesignsList()) {
        assertThat(found.getCost() * ROUNDING)
            .isGreaterThanOrEqualTo(all.cost(Design.fromBytes(found.getServices())));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void classesShareRowsAndTheBoundStillHolds(int seed) {
    Scenario.Builder split = Markets.random(seed).toBuilder().clearGroups();
    for (Group group : Markets.random(seed).getGroupsList()) {
      for (int i = 1; i <= 4; i++) {
        split.addGroups(
            group.toBuilder()
                .setId(group.getId() + "/" + i)
                .setDemand(group.getDemand() * i / 10)
                .setOptOutCost(group.getUtility() * (0.2 + 0.2 * i) - 1e-9));
      }
    }
    Network network = Expansion.expand(split.build());
    Assigner assigner = new Assigner(network);
    double least =
        new BruteForce(network, design -> assigner.exactFlows(design, List.of(), StopSignal.NEVER))
            .leastCost();
    Branch.Builder root = root().setCutoff(2 * least).setIncumbentCost(2 * least);

    BranchReply reply = assigner.bound(root.build(), StopSignal.NEVER);

    assertThat(reply.getBound()).isBetween(0.9 * least, least * ROUNDING);
    assertThat(reply.getWarmStart().getGroupSizesCount())
        .isLessThanOrEqualTo(network.groups().size() / 4);
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000, 1_001, 1_002, 1_003})
  void explorationOfALargeTreeReachesTheOptimumFromAnEmptyIncumbent(long id) {
    Assigner assigner = siouxFalls();
    assigner.bound(root().build(), StopSignal.NEVER);
    Branch explore =
        root().setId(id).setParentId(1).setTask(BranchTask.BRANCH_TASK_EXPLORE).build();

    BranchReply reply = assigner.bound(explore, StopSignal.NEVER);

    assertThat(reply.getDesigns(0).getCost()).isBetween(106_399.99, 106_400.01);
  }

  @Test
  void localSearchPutsBackALinkThatTheOptimumNeeds() {
    Assigner assigner = siouxFalls();
    assigner.bound(root().build(), StopSignal.NEVER);
    Branch.Builder child = root().setId(2).setParentId(1);
    BranchReply dive =
        assigner.bound(child.setTask(BranchTask.BRANCH_TASK_DIVE).build(), StopSignal.NEVER);
    Design optimum = Design.fromBytes(dive.getDesigns(0).getServices());
    Design damaged = optimum.without(optimum.services().findFirst().orElseThrow());
    Branch improve =
        child.setTask(BranchTask.BRANCH_TASK_IMPROVE).setIncumbent(damaged.toBytes()).build();

    BranchReply reply = assigner.bound(improve, StopSignal.NEVER);

    assertThat(reply.getDesigns(0).getCost()).isBetween(106_399.99, 106_400.01);
  }

  @Test
  void rootOfSiouxFallsIsWithinATenthOfAPercent() {
    BranchReply root = siouxFalls().bound(root().build(), StopSignal.NEVER);

    assertThat(root.getBound()).isBetween(106_400 * 0.999, 106_400 * ROUNDING);
  }

  @Test
  void anotherWorkerGoesOnFromTheWarmStartAlone() {
    BranchReply root = siouxFalls().bound(root().build(), StopSignal.NEVER);

    BranchReply next =
        siouxFalls()
            .bound(
                root().setId(2).setParentId(1).setWarmStart(root.getWarmStart()).build(),
                StopSignal.NEVER);

    assertThat(next.getBound()).isBetween(106_400 * 0.999, 106_400 * ROUNDING);
  }

  @Test
  void negativePricesInAWarmStartCannotLiftTheBound() {
    WarmStart.Builder start =
        siouxFalls().bound(root().build(), StopSignal.NEVER).getWarmStart().toBuilder();
    IntStream.range(0, start.getGatePricesCount())
        .forEach(i -> start.setGatePrices(i, i % 2 == 0 ? -50 : Float.NaN));

    BranchReply reply = siouxFalls().bound(root().setWarmStart(start).build(), StopSignal.NEVER);

    assertThat(reply.getBound()).isBetween(0.0, 106_400 * ROUNDING);
  }

  @Test
  void stoppedBranchKeepsItsBoundAndAsksToBeSentAgain() {
    BranchReply reply = siouxFalls().bound(root().setBound(5).build(), () -> true);

    assertThat(reply.getUnfinished()).isTrue();
    assertThat(reply.getBound()).isEqualTo(5);
  }

  private static Assigner siouxFalls() {
    return new Assigner(Expansion.expand(Markets.example("sioux-falls")));
  }

  private static Branch.Builder root() {
    return Branch.newBuilder()
        .setId(1)
        .setTask(BranchTask.BRANCH_TASK_ROOT)
        .setCutoff(194_000)
        .setIncumbentCost(194_000)
        .setGap(1e-6);
  }
}
