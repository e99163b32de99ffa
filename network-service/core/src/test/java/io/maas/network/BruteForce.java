package io.maas.network;

import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;

/** The matching cost of every design of a small market. */
public final class BruteForce {
  private final Map<Design, Double> costs = new LinkedHashMap<>();

  public BruteForce(Network network, Function<Design, Flows> exactFlows) {
    for (Design design : designs(network)) {
      Flows flows = exactFlows.apply(design);
      double idle = design.fixedCost(network) - flows.design().fixedCost(network);
      costs.put(design, flows.matchingCost(network) + idle);
    }
  }

  public static List<Design> designs(Network network) {
    List<Design> designs = List.of(Design.NOTHING);
    for (Decision decision : network.decisions()) {
      List<Design> grown = new ArrayList<>(designs);
      for (int option = 0; option < decision.options(); option++) {
        for (int sites = 1; sites < 1 << decision.sites(); sites++) {
          for (Design design : designs) {
            Design larger = design;
            for (int site = 0; site < decision.sites(); site++) {
              larger =
                  (sites >> site & 1) == 0 ? larger : larger.with(decision.service(option, site));
            }
            grown.add(larger);
          }
        }
      }
      designs = grown;
    }
    return designs;
  }

  /** A branch some random splits deep. */
  public static Restrictions randomBranch(Network network, Random random, int depth) {
    Restrictions branch = new Restrictions(network);
    for (int level = 0; level < depth && !branch.isSettled(); level++) {
      List<Split> splits = Split.of(network, branch);
      splits.get(random.nextInt(splits.size())).apply(branch, random.nextBoolean());
    }
    return branch;
  }

  public double cost(Design design) {
    return costs.get(design);
  }

  public double leastCost() {
    return leastCost(design -> true);
  }

  /** Infinite if no design is among them. */
  public double leastCost(Predicate<Design> among) {
    return costs.keySet().stream()
        .filter(among)
        .mapToDouble(costs::get)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
