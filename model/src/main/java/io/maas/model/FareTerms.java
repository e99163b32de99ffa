package io.maas.model;

import io.maas.v1.FareRule;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.Policy;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The terms on which a scenario's fares are sold, with every default filled in. */
public final class FareTerms {
  /** A smaller step is lost in the tolerance of a stable outcome. */
  public static final double LEAST_STEP = 1e-4;

  private static final int USUAL_DECIMALS = 2;

  private final Policy policy;
  private final String currency;
  private final Map<String, FareRule> ownRules = new HashMap<>();
  private final Set<String> posting = new HashSet<>();

  private FareTerms(Scenario scenario, Policy policy) {
    this.policy = policy;
    currency = scenario.getStudy().getCurrency();
    for (OperatorPolicy rules : policy.getOperatorsList()) {
      if (rules.getFareRule() != FareRule.FARE_RULE_UNSPECIFIED) {
        ownRules.put(rules.getOperator(), rules.getFareRule());
      }
    }
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.hasPostedFare()) {
        posting.add(link.getOperator());
      }
    }
    for (OnDemandOperator fleet : scenario.getOnDemandOperatorsList()) {
      if (fleet.hasPostedFare() || fleet.hasPostedRate()) {
        posting.add(fleet.getId());
      }
    }
  }

  public static FareTerms of(Scenario scenario) {
    return new FareTerms(scenario, scenario.getPolicy());
  }

  /** Under another policy than the scenario's own. */
  public static FareTerms of(Scenario scenario, Policy policy) {
    return new FareTerms(scenario, policy);
  }

  /** The ISO 4217 code; empty if it is not known. */
  public String currency() {
    return currency;
  }

  /** The decimal places of the currency's smallest unit: 2 for USD or an unknown one, 0 for JPY. */
  public int decimals() {
    try {
      int decimals = Currency.getInstance(currency).getDefaultFractionDigits();
      return decimals < 0 ? USUAL_DECIMALS : decimals;
    } catch (IllegalArgumentException unknown) {
      return USUAL_DECIMALS;
    }
  }

  public double smallestUnit() {
    return BigDecimal.ONE.movePointLeft(decimals()).doubleValue();
  }

  /** What published tariffs are whole multiples of; 0 if they are not rounded. */
  public double step() {
    return policy.hasFareStep() ? policy.getFareStep() : smallestUnit();
  }

  /** Whether the step holds for fares by link too. */
  public boolean roundsLinks() {
    return policy.getFareStep() > 0;
  }

  /** Whether the operator's fares are given, so that it stands outside the bargain. */
  public boolean postsFares(String operator) {
    return posting.contains(operator);
  }

  /** Never unspecified. Posted fares stand on links. */
  public FareRule ruleOf(String operator) {
    FareRule rule = ownRules.getOrDefault(operator, policy.getFareRule());
    return postsFares(operator) || rule == FareRule.FARE_RULE_UNSPECIFIED
        ? FareRule.FARE_RULE_PER_LINK
        : rule;
  }

  /** The share of the operator's fares that the platform keeps. */
  public double commissionOf(String operator) {
    return postsFares(operator) && !policy.getCommissionOnPostedFares()
        ? 0
        : policy.getCommission();
  }
}
