package io.maas.assignment.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Scenario;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperRelaxationTest {
  private static final Branch ROOT =
      Branch.newBuilder().setCutoff(Double.POSITIVE_INFINITY).build();
  private static final double TOY_OPTIMUM = 11_849.875;

  private final Network threeNodes = Expansion.expand(Markets.example("three-nodes-20"));
  private final PaperRelaxation toy = new PaperRelaxation(Expansion.expand(Markets.example("toy")));

  @Test
  void unlimitedLinkSpreadsItsCostOverAllTravelers() {
    BranchReply reply = bound(threeNodes, new Restrictions(threeNodes));
    assertThat(reply.getBound()).isCloseTo(100 * (12 + 480.0 / 200) + 100 * 20, within(1e-6));
    assertThat(reply.getWarmStart().getOpennessList()).containsExactly(0.5f);
  }

  @Test
  void openLinkIsPaidForOutright() {
    Restrictions open = new Restrictions(threeNodes);
    open.open(0);
    BranchReply reply = bound(threeNodes, open);
    assertThat(reply.getBound()).isCloseTo(3480, within(1e-6));
    assertThat(reply.getLimits()).isEqualTo(open.toLimits());
    assertThat(reply.getWarmStart().getOpennessList()).containsExactly(1f);
  }

  @Test
  void closedLinkCarriesNobody() {
    Restrictions closed = new Restrictions(threeNodes);
    closed.close(0);
    assertThat(bound(threeNodes, closed).getBound()).isCloseTo(4500, within(1e-6));
  }

  @Test
  void fullLinkRaisesTheBound() {
    Scenario.Builder market = threeNodes.scenario().toBuilder();
    market.getTransitLinksBuilder(0).getOptionsBuilder(0).setCapacity(60);
    Network network = Expansion.expand(market.build());
    assertThat(bound(network, new Restrictions(network)).getBound())
        .isCloseTo(480 + 60 * 12 + 40 * 25 + 100 * 20, within(1e-6));
  }

  @Test
  void boundIsValidWheneverItIsStopped() {
    for (int polls = 0; polls < 100; polls++) {
      AtomicInteger left = new AtomicInteger(polls);
      BranchReply reply =
          toy.bound(ROOT.toBuilder().setBound(1).build(), () -> left.decrementAndGet() < 0);
      assertThat(reply.getBound()).isBetween(1.0, TOY_OPTIMUM);
      assertThat(left.get()).isBetween(-10, -1);
    }
  }

  @Test
  void cutoffEndsTheWorkEarly() {
    double full = toy.bound(ROOT, StopSignal.NEVER).getBound();
    assertThat(toy.bound(ROOT.toBuilder().setCutoff(5000).build(), StopSignal.NEVER).getBound())
        .isGreaterThanOrEqualTo(5000)
        .isLessThan(full);
  }

  @Test
  void threadsGetTheSameReply() {
    assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> toy.bound(ROOT, StopSignal.NEVER)))
        .containsOnly(toy.bound(ROOT, StopSignal.NEVER));
  }

  private static BranchReply bound(Network network, Restrictions restrictions) {
    return new PaperRelaxation(network)
        .bound(ROOT.toBuilder().setLimits(restrictions.toLimits()).build(), StopSignal.NEVER);
  }
}
