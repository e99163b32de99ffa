package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.Unreadable.atLeast;
import static io.maas.pricing.verify.errors.Unreadable.readEach;
import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.v1.Grant;
import io.maas.v1.Result;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What each running operator spends, is granted, and must so earn from fares. */
public final class OperatorCosts {
  public final Traffic traffic;
  public final Ridership ridership;

  /** Of each operator that runs something. */
  public final Map<String, Double> costs;

  private final Rules rules;
  private final Map<String, Double> grants = new HashMap<>();

  public OperatorCosts(Traffic traffic, Result result, WorstError grantErrors) {
    this.traffic = traffic;
    rules = traffic.market.rules;
    ridership = new Ridership(traffic);
    costs = traffic.operatorCosts();
    readEach("grants", result.getGrantsList(), grantErrors, grant -> add(grant, grantErrors));
  }

  /** The paths' subsidies and the grants. */
  public double subsidy() {
    return traffic.pathSubsidy() + grants.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The least revenue, after commission, that meets condition 1; or just the posted fares. */
  public double neededRevenue(String operator) {
    return rules.postsFares(operator)
        ? allowedRevenue(operator)
        : required(operator) - grants.getOrDefault(operator, 0.0);
  }

  /** The greatest revenue, after commission, that the operator's rules allow. */
  public double allowedRevenue(String operator) {
    return rules.afterCommission(
        operator,
        rules.postsFares(operator) ? postedRevenue(operator) : ridership.mostFares(operator));
  }

  /** 0 for an operator whose fares are bargained. */
  public double postedRevenue(String operator) {
    if (!rules.postsFares(operator)) {
      return 0;
    }
    Stream<Edge> boardings =
        traffic.supply.services.stream()
            .filter(edge -> edge.kind() == Edge.Kind.ACCESS && edge.operator().equals(operator));
    return Stream.concat(ridership.inUse(operator).stream(), boardings)
        .mapToDouble(edge -> traffic.load(edge) * rules.postedFare(edge))
        .sum();
  }

  /** The tolerance on an operator's sums. */
  public double slack(String operator) {
    return Tolerances.MONEY + Tolerances.SOLVED * required(operator);
  }

  /** Its grant at the vertices. */
  public double grant(String operator) {
    return grants.getOrDefault(operator, 0.0);
  }

  private double required(String operator) {
    return rules.required(operator, costs.getOrDefault(operator, 0.0));
  }

  /** A grant that is too small shows in cost recovery. */
  private void add(Grant grant, WorstError errors) throws Unreadable {
    String id = grant.getOperator();
    String name = named("operator", id);
    double amount = atLeast(0, "amount", grant.getAmount());
    require(costs.containsKey(id), name + " runs nothing");
    require(grants.putIfAbsent(id, amount) == null, name + " is listed twice");
    require(!rules.postsFares(id), name + " posts its fares, so it has a deficit and no grant");
    require(
        !ridership.inUse(id).isEmpty()
            || PinChecks.holdsOpen(traffic.market.scenario, id)
            || new LimitChecks(traffic.market, traffic.supply).needs(id),
        name + " has no riders, and no pin holds it open, nor does a limit need it");
    double shortfall = Math.max(0, required(id) - allowedRevenue(id));
    errors.excess(
        amount - shortfall,
        slack(id),
        () ->
            "%s is granted %s, but its rules leave it short of %s"
                .formatted(name, number(amount), number(shortfall)));
  }
}
