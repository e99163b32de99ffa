package io.maas.assignment.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.assignment.Assigner;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Service;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the bound against every design of a branch, all the way down random dives. */
class PaperBoundsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void boundNeverExceedsTheBestDesignOfItsBranch(int seed) {
    Network network = Expansion.expand(Markets.random(seed));
    Map<Design, Double> costs = costs(network);
    Random random = new Random(seed);
    for (int dive = 0; dive < 6; dive++) {
      Restrictions branch = new Restrictions(network);
      while (!branch.isEmpty()) {
        double best =
            costs.keySet().stream()
                .filter(branch::allows)
                .mapToDouble(costs::get)
                .min()
                .orElseThrow();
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

  /** The matching cost of every design, its idle services paid for. */
  private static Map<Design, Double> costs(Network network) {
    List<Design> designs = List.of(Design.NOTHING);
    for (Decision decision : network.decisions()) {
      designs =
          designs.stream()
              .flatMap(design -> choices(design, decision).stream())
              .distinct()
              .toList();
    }
    Assigner assigner = new Assigner(network);
    Map<Design, Double> costs = new HashMap<>();
    for (Design design : designs) {
      Flows flows = assigner.exactFlows(design, List.of(), StopSignal.NEVER);
      double idle = design.fixedCost(network) - flows.design().fixedCost(network);
      costs.put(design, flows.matchingCost(network) + idle);
    }
    return costs;
  }

  private static List<Design> choices(Design base, Decision decision) {
    List<Design> choices = new ArrayList<>();
    for (int option = 0; option < decision.options(); option++) {
      List<Design> subsets = new ArrayList<>(List.of(base));
      for (int site = 0; site < decision.sites(); site++) {
        int service = decision.service(option, site);
        subsets.addAll(subsets.stream().map(design -> design.with(service)).toList());
      }
      choices.addAll(subsets);
    }
    return choices;
  }
}
