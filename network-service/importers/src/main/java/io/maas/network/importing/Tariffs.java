package io.maas.network.importing;

import io.maas.model.FareTerms;
import io.maas.v1.FareRule;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.stream.Stream;

/** Gives the operators that bargain a form of fare that can be printed. */
final class Tariffs {
  private Tariffs() {}

  static Scenario added(Scenario scenario, Assumptions assumptions, Issues issues) {
    String rule = assumptions.choice(Setting.FARE_RULE, "distance", "flat", "link");
    FareTerms terms = FareTerms.of(scenario);
    boolean bargains =
        Stream.concat(
                scenario.getTransitLinksList().stream().map(TransitLink::getOperator),
                scenario.getOnDemandOperatorsList().stream().map(OnDemandOperator::getId))
            .anyMatch(operator -> !terms.postsFares(operator));
    Scenario.Builder ruled = scenario.toBuilder();
    if (bargains && !assumptions.isAuto(Setting.FARE_STEP)) {
      double step = assumptions.number(Setting.FARE_STEP);
      if (step < FareTerms.LEAST_STEP) {
        throw assumptions.refuse(Setting.FARE_STEP, "Give auto, or a step such as 0.05.");
      }
      ruled.getPolicyBuilder().setFareStep(step);
    }
    if (bargains && !rule.equals("link")) {
      boolean flat = rule.equals("flat");
      ruled
          .getPolicyBuilder()
          .setFareRule(flat ? FareRule.FARE_RULE_FLAT : FareRule.FARE_RULE_DISTANCE);
      issues.assumed(
          "TARIFFS",
          "Where fares are bargained, each operator has one fare for a boarding%s. Set fare_rule = link for a fare on each link."
              .formatted(flat ? "" : " and one rate by distance"));
    }
    return ruled.build();
  }
}
