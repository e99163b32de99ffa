package io.maas.pricing.market;

import io.maas.model.DesignLimit;
import io.maas.model.FareTerms;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.TravelerGroup;
import io.maas.v1.FareRule;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.Policy;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a policy and a scenario's pins ask of prices, by the network's numbers. */
public final class Rules {
  private static final double NO_FLOOR = Double.NEGATIVE_INFINITY;

  private final FareTerms terms;
  private final double commission;
  private final List<String> ids;
  private final List<FareRule> fareRules;
  private final List<OperatorPolicy> operators;
  private final List<String> segments;
  private final double[] floors;
  private final BitSet heldOpen = new BitSet();
  private final BitSet posting = new BitSet();

  public Rules(Network network, Policy policy) {
    commission = policy.getCommission();
    terms = FareTerms.of(network.scenario(), policy);
    ids = network.operators();
    fareRules = ids.stream().map(terms::ruleOf).toList();
    Map<String, OperatorPolicy> ruled = new HashMap<>();
    policy.getOperatorsList().forEach(entry -> ruled.put(entry.getOperator(), entry));
    operators =
        network.operators().stream()
            .map(id -> ruled.getOrDefault(id, OperatorPolicy.getDefaultInstance()))
            .toList();
    Map<String, String> segmentOf = new HashMap<>();
    network.scenario().getGroupsList().forEach(g -> segmentOf.put(g.getId(), g.getSegment()));
    segments = network.groups().stream().map(g -> segmentOf.getOrDefault(g.id(), "")).toList();
    Map<String, Double> floorOf = new HashMap<>();
    policy.getFloorsList().forEach(floor -> floorOf.put(floor.getSegment(), floor.getMinPayoff()));
    floors = segments.stream().mapToDouble(s -> floorOf.getOrDefault(s, NO_FLOOR)).toArray();
    Restrictions pins = new Restrictions(network);
    IntStream.range(0, network.services().size())
        .filter(pins::isRequired)
        .forEach(service -> heldOpen.set(network.decisionOf(service).operator()));
    network.limits().stream()
        .filter(Rules::mayHoldOpen)
        .forEach(limit -> limit.decisions().forEach(decision -> heldOpen.set(decision.operator())));
    IntStream.range(0, ids.size()).filter(i -> terms.postsFares(ids.get(i))).forEach(posting::set);
  }

  /** A floor can, and so can a ceiling that a negative weight makes room under. */
  private static boolean mayHoldOpen(DesignLimit limit) {
    return Double.isFinite(limit.floor())
        || (Double.isFinite(limit.ceiling())
            && IntStream.range(0, limit.size()).anyMatch(term -> limit.weight(term) < 0));
  }

  FareTerms terms() {
    return terms;
  }

  /** The share of every bargained fare that the platform keeps. */
  public double commission() {
    return commission;
  }

  /** What an operator that bargains gets of these fares. */
  public double afterCommission(double fares) {
    return (1 - commission) * fares;
  }

  /** The share of an operator's fares that the platform keeps. */
  public double commission(int operator) {
    return terms.commissionOf(ids.get(operator));
  }

  /** What an operator gets of these fares. */
  public double afterCommission(int operator, double fares) {
    return (1 - commission(operator)) * fares;
  }

  /** Infinite without a cap. */
  double maxFare(int operator) {
    OperatorPolicy policy = operators.get(operator);
    return policy.hasMaxFare() ? policy.getMaxFare() : Double.POSITIVE_INFINITY;
  }

  public double minMargin(int operator) {
    return operators.get(operator).getMinMargin();
  }

  /** Whether the operator has a flat or a distance rule. */
  boolean hasTariff(int operator) {
    return fareRules.get(operator) != FareRule.FARE_RULE_PER_LINK;
  }

  /** Whether its boarding fare may rise as its rate falls, or the other way, without limit. */
  public boolean hasUncappedTariff(int operator) {
    return hasTariff(operator) && Double.isInfinite(maxFare(operator));
  }

  boolean chargesDistance(int operator) {
    return fareRules.get(operator) == FareRule.FARE_RULE_DISTANCE;
  }

  /** Whether the operator's fares are given, so that it stands outside the bargain. */
  public boolean postsFares(int operator) {
    return operator != Network.NONE && posting.get(operator);
  }

  /** Whether a pin or a limit may make the operator run something, riders or not. */
  boolean isHeldOpen(int operator) {
    return heldOpen.get(operator);
  }

  /** Empty for a group without one. */
  public String segment(TravelerGroup group) {
    return segments.get(group.index());
  }

  /** The least payoff that the policy allows; minus infinity if it sets none. */
  public double floor(TravelerGroup group) {
    return floors[group.index()];
  }

  /** The greatest {@linkplain Cohort outlay} under condition 4 and the group's floor. */
  public double outlayLimit(TravelerGroup group) {
    return Math.min(group.optOutCost(), group.utility() - floor(group));
  }
}
