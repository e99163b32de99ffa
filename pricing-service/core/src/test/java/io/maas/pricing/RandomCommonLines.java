package io.maas.pricing;

import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Gives a random market common lines, a fleet that can fill up, and some posted fares. */
final class RandomCommonLines {
  private RandomCommonLines() {}

  static Scenario addedTo(Scenario plain, long seed) {
    Random random = new Random(seed * 32_452_843);
    Scenario.Builder market = plain.toBuilder();
    for (TransitLink link : plain.getTransitLinksList()) {
      if (link.getId().startsWith("t") || link.getId().equals("on0")) {
        market.addTransitLinks(rival(link, random));
      }
    }
    for (TransitLink.Builder link : market.getTransitLinksBuilderList()) {
      for (TransitOption.Builder option : link.getOptionsBuilderList()) {
        if (!link.getId().startsWith("L-")) {
          option.setWaitCost(option.getTravelCost() * Math.min(1, random.nextDouble(0.3, 1.3)));
        }
      }
    }
    market.getOnDemandOperatorsBuilder(0).setRideCapacity(random.nextDouble(5, 60));
    postFares(market, random);
    return market.build();
  }

  /** A link from the same stop. Beside a boarding link, it goes on to the line's next stop. */
  private static TransitLink.Builder rival(TransitLink link, Random random) {
    return TransitLink.newBuilder()
        .setId("rival-" + link.getId())
        .setOperator(random.nextBoolean() ? link.getOperator() : "rival")
        .setFromNode(link.getFromNode())
        .setToNode(link.getLine().isEmpty() ? link.getToNode() : "L1")
        .addOptions(
            TransitOption.newBuilder()
                .setTravelCost(random.nextDouble(1, 4))
                .setOperatingCost(random.nextDouble(80)));
  }

  private static void postFares(Scenario.Builder market, Random random) {
    Set<String> posting = new HashSet<>();
    if (random.nextBoolean()) {
      OnDemandOperator.Builder fleet = market.getOnDemandOperatorsBuilder(0).clearRideCost();
      posting.add(fleet.setPostedFare(random.nextDouble(1)).setPostedRate(0.2).getId());
    }
    TransitLink.Builder link =
        market.getTransitLinksBuilder(random.nextInt(market.getTransitLinksCount()));
    if (random.nextBoolean()) {
      posting.add(link.setPostedFare(random.nextDouble(1)).getOperator());
    }
    if (market.hasPolicy()) {
      List<OperatorPolicy> rules =
          market.getPolicy().getOperatorsList().stream()
              .filter(rule -> !posting.contains(rule.getOperator()))
              .toList();
      market.getPolicyBuilder().clearOperators().addAllOperators(rules);
    }
  }
}
