package io.maas.assignment.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.assignment.Assigner;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Service;
import io.maas.model.StopSignal;
import io.maas.network.BruteForce;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the bound against every design of a branch, all the way down random dives. */
class PaperBoundsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void boundNeverExceedsTheBestDesignOfItsBranch(int seed) {
    Network network = Expansion.expand(Markets.random(seed));
    Assigner assigner = new Assigner(network);
    BruteForce all =
        new BruteForce(network, design -> assigner.exactFlows(design, List.of(), StopSignal.NEVER));
    Random random = new Random(seed);
    for (int dive = 0; dive < 6; dive++) {
      Restrictions branch = new Restrictions(network);
      while (!branch.isEmpty()) {
        double best = all.leastCost(branch::allows);
        Branch task =
            Branch.newBuilder()
                .setLimits(branch.toLimits())
                .setCutoff(Double.POSITIVE_INFINITY)
                .build();
        assertThat(new PaperRelaxation(network).bound(task, StopSignal.NEVER).getBound())
            .isBetween(best / 2, best * (1 + 1e-8));
        if (branch.isSettled()) {
          break;
        }
        narrow(network, branch, random);
      }
    }
  }

  private static void narrow(Network network, Restrictions branch, Random random) {
    List<Service> free = network.services().stream().filter(s -> branch.isFree(s.index())).toList();
    Service service = free.get(random.nextInt(free.size()));
    Decision decision = network.decisionOf(service.index());
    switch (random.nextInt(3)) {
      case 0 -> branch.close(service.index());
      case 1 -> branch.open(service.index());
      default -> branch.requireSite(decision, service.site() - decision.firstSite());
    }
  }
}
