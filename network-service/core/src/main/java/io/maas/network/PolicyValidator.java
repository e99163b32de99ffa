package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import io.maas.model.FareTerms;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.FareRule;
import io.maas.v1.Group;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.PayoffFloor;
import io.maas.v1.Policy;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Validates a policy. Grants and subsidies reconcile any cap with any margin, commission or floor,
 * so those never conflict. What does is two values for one rule, and a fare rule with nothing to
 * charge for.
 */
final class PolicyValidator {

  /** Times the cost. More is no margin, and would swamp the LP's other numbers. */
  private static final double MOST_MARGIN = 1000;

  /** What an operator's links and rides give a tariff to charge for. */
  private static final class Offer {
    private boolean boarding;
    private boolean statesLength;
    private boolean length;

    void measure(boolean stated, double value) {
      statesLength |= stated;
      length |= value != 0;
    }
  }

  /** An entry of the policy, and the rules that it sets in words, by field. */
  private record Entry(Row row, Map<String, String> rules) {}

  private final Map<String, Offer> offers = new LinkedHashMap<>();

  /** By segment, the group whose trip is worth the least. */
  private final Map<String, Group> segments = new LinkedHashMap<>();

  private final Map<String, Entry> operatorEntries = new HashMap<>();
  private final Map<String, Entry> floorEntries = new HashMap<>();

  private PolicyValidator(Scenario scenario) {
    for (TransitLink link : scenario.getTransitLinksList()) {
      Offer offer = offers.computeIfAbsent(link.getOperator(), unused -> new Offer());
      offer.boarding |= link.getBoarding() || !link.hasBoarding();
      offer.measure(link.hasLength(), link.getLength());
    }
    for (OnDemandOperator operator : scenario.getOnDemandOperatorsList()) {
      Offer offer = offers.computeIfAbsent(operator.getId(), unused -> new Offer());
      offer.boarding = true;
      operator.getRidesList().forEach(ride -> offer.measure(ride.hasLength(), ride.getLength()));
    }
    for (Group group : scenario.getGroupsList()) {
      segments.merge(group.getSegment(), group, (a, b) -> b.getUtility() < a.getUtility() ? b : a);
    }
    offers.remove("");
    segments.remove("");
  }

  static void validate(Row top, Scenario scenario) {
    if (!scenario.hasPolicy()) {
      return;
    }
    Policy policy = scenario.getPolicy();
    Row row = top.part("policy");
    row.requireRange(
        "commission",
        policy.getCommission(),
        policy.getCommission() >= 0 && policy.getCommission() < 1,
        "Give a share of fares from 0 to below 1, such as 0.1 for 10%.");
    row.requireAmount("fare_step", policy.getFareStep());
    row.requireRange(
        "fare_step",
        policy.getFareStep(),
        !(policy.getFareStep() > 0 && policy.getFareStep() < FareTerms.LEAST_STEP),
        "Give a step such as 0.05, or 0 for fares that are not rounded.");
    requireKnown(row, policy.getFareRule(), policy.getFareRuleValue());
    PolicyValidator validator = new PolicyValidator(scenario);
    for (int i = 0; i < policy.getOperatorsCount(); i++) {
      OperatorPolicy rules = policy.getOperators(i);
      validator.check(row.entry("operators", i, "policy of operator", rules.getOperator()), rules);
    }
    validator.checkCommonRule(row, scenario);
    for (int i = 0; i < policy.getFloorsCount(); i++) {
      PayoffFloor floor = policy.getFloors(i);
      validator.check(row.entry("floors", i, "floor of segment", floor.getSegment()), floor);
    }
  }

  /** The policy's own rule, for the operators that it binds. */
  private void checkCommonRule(Row row, Scenario scenario) {
    FareTerms terms = FareTerms.of(scenario);
    FareRule rule = scenario.getPolicy().getFareRule();
    offers.forEach(
        (id, offer) -> {
          Entry own = operatorEntries.get(id);
          boolean bound = own == null || !own.rules().containsKey("fare_rule");
          boolean chargeable =
              offer.boarding
                  || (rule == FareRule.FARE_RULE_DISTANCE && (offer.length || !offer.statesLength));
          if (bound && terms.ruleOf(id) != FareRule.FARE_RULE_PER_LINK && !chargeable) {
            row.report(
                Kind.CONFLICT,
                "fare_rule",
                rule.name(),
                "operator "
                    + quote(id)
                    + " has no boarding or length that this rule could charge for.",
                "Give it an entry in operators with FARE_RULE_PER_LINK.");
          }
        });
  }

  private void check(Row row, OperatorPolicy rules) {
    row.requireAmount("max_fare", rules.getMaxFare());
    double margin = rules.getMinMargin();
    row.requireRange(
        "min_margin",
        margin,
        margin >= 0 && margin <= MOST_MARGIN,
        "Give a share of its cost from 0 to " + number(MOST_MARGIN) + ", such as 0.25 for 25%.");
    requireKnown(row, rules.getFareRule(), rules.getFareRuleValue());
    if (!row.require("operator", rules.getOperator(), "Name the operator that these rules bind.")) {
      return;
    }
    requireOnce(operatorEntries, "operator", new Entry(row, inWords(rules)));
    if (row.log().mayLack("transit_links|on_demand_operators")) {
      return;
    }
    Offer offer = offers.get(rules.getOperator());
    if (offer == null) {
      reportUnknown(row, "operator", "it runs no link or fleet.", offers.keySet());
    } else {
      checkFareRule(row, rules.getFareRule(), offer);
    }
  }

  private static void requireKnown(Row row, FareRule rule, int number) {
    row.requireRange(
        "fare_rule",
        number,
        rule != FareRule.UNRECOGNIZED,
        "Use FARE_RULE_PER_LINK, FARE_RULE_FLAT or FARE_RULE_DISTANCE.");
  }

  private static Map<String, String> inWords(OperatorPolicy rules) {
    Map<String, String> words = new LinkedHashMap<>();
    if (rules.hasMaxFare()) {
      words.put("max_fare", number(rules.getMaxFare()));
    }
    if (rules.getMinMargin() != 0) {
      words.put("min_margin", number(rules.getMinMargin()));
    }
    if (rules.getFareRule() != FareRule.FARE_RULE_UNSPECIFIED) {
      words.put("fare_rule", rules.getFareRule().name());
    }
    return words;
  }

  private static void checkFareRule(Row row, FareRule rule, Offer offer) {
    if (rule == FareRule.FARE_RULE_FLAT && !offer.boarding) {
      row.report(
          Kind.CONFLICT,
          "fare_rule",
          rule.name(),
          "FARE_RULE_FLAT charges for each boarding, but boarding is false on all its links.",
          "Mark the links where travelers board, or choose another fareRule.");
    } else if (rule == FareRule.FARE_RULE_DISTANCE && offer.statesLength && !offer.length) {
      row.report(
          Kind.CONFLICT,
          "fare_rule",
          rule.name(),
          "FARE_RULE_DISTANCE charges by length, but length is 0 on all its links and rides.",
          "Give their lengths, or choose another fareRule.");
    }
  }

  private void check(Row row, PayoffFloor floor) {
    double least = floor.getMinPayoff();
    boolean sound = row.requireAmount("min_payoff", least);
    if (!row.require("segment", floor.getSegment(), "Name the segment of one or more groups.")) {
      return;
    }
    requireOnce(floorEntries, "segment", new Entry(row, Map.of("min_payoff", number(least))));
    if (row.log().mayLack("groups")) {
      return;
    }
    Group poorest = segments.get(floor.getSegment());
    if (poorest == null) {
      reportUnknown(row, "segment", "no group has this segment.", segments.keySet());
    } else if (sound && least > poorest.getUtility()) {
      row.report(
          Kind.SIDE_EFFECT,
          "min_payoff",
          number(least),
          "minPayoff is %s, above the utility of %s of group %s, so its travelers are paid to travel."
              .formatted(number(least), number(poorest.getUtility()), quote(poorest.getId())),
          "Lower it, unless that is meant.");
    }
  }

  /** A second entry for the same operator or segment may merely repeat the first, or gainsay it. */
  private static void requireOnce(Map<String, Entry> seen, String key, Entry entry) {
    Row row = entry.row();
    Entry first = seen.putIfAbsent(row.id(), entry);
    if (first == null) {
      return;
    }
    String other = FieldPaths.inJson(first.row().path());
    for (Map.Entry<String, String> rule : entry.rules().entrySet()) {
      String earlier = first.rules().getOrDefault(rule.getKey(), rule.getValue());
      if (!earlier.equals(rule.getValue())) {
        String complaint =
            "%s is %s, but %s makes it %s."
                .formatted(FieldPaths.inJson(rule.getKey()), rule.getValue(), other, earlier);
        row.report(
            Kind.CONFLICT, rule.getKey(), rule.getValue(), complaint, "Keep one of the two.");
        return;
      }
    }
    row.report(
        Kind.REPEATED, key, row.id(), other + " has the same " + key + ".", "Merge the two.");
  }

  private static void reportUnknown(Row row, String field, String complaint, Set<String> known) {
    String plain = "Correct the " + field + ", or remove the entry.";
    row.report(
        Kind.UNKNOWN_ID,
        field,
        row.id(),
        complaint,
        () -> row.log().suggest(row.id(), known, plain));
  }
}
