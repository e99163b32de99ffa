package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.named;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.pricing.verify.errors.Tables;
import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Edge;
import io.maas.pricing.verify.market.Edge.Kind;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.OperatorCosts;
import io.maas.pricing.verify.market.Outcomes;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.Traffic;
import io.maas.pricing.verify.market.Traffic.FleetUse;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import io.maas.v1.FleetLoad;
import io.maas.v1.Group;
import io.maas.v1.GroupService;
import io.maas.v1.LinkLoad;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.Totals;
import io.maas.v1.ZoneLoad;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Recomputes the tables that a result may leave out. A table that is there must be complete. */
final class ReportChecks {
  private final Traffic traffic;
  private final OperatorCosts operatorCosts;
  private final Map<String, Double> costs;
  private final Outcomes outcomes;
  private final WorstError worst = new WorstError("reported figures", Tolerances.MONEY);

  ReportChecks(OperatorCosts operatorCosts, Outcomes outcomes) {
    traffic = operatorCosts.traffic;
    this.operatorCosts = operatorCosts;
    costs = operatorCosts.costs;
    this.outcomes = outcomes;
  }

  WorstError run(Result result) {
    if (result.hasTotals()) {
      checkTotals(result.getTotals());
    }
    outcomes.all().forEach(payments -> checkOutcome(payments, result.hasTotals()));
    checkPostedFares(result);
    Map<String, Double> riders = riders();
    Tables.check(
        "operators",
        result.getOperatorsList(),
        traffic.market.operators.stream(),
        worst,
        account -> checkAccount(account, riders));
    Tables.check(
        "groups",
        result.getGroupsList(),
        traffic.market.groups.keySet().stream(),
        worst,
        this::checkGroup);
    Tables.check(
        "linkLoads",
        result.getLinkLoadsList(),
        traffic.supply.links.values().stream()
            .filter(edge -> edge.kind() == Kind.TRANSIT || traffic.load(edge) > 0)
            .map(Edge::name),
        worst,
        this::checkLink);
    Tables.check(
        "zoneLoads",
        result.getZoneLoadsList(),
        traffic.supply.services.stream()
            .filter(edge -> edge.kind() == Kind.ACCESS)
            .map(edge -> List.of(edge.operator(), edge.name())),
        worst,
        this::checkZone);
    Map<String, FleetUse> fleets = new TreeMap<>();
    traffic.fleetUses().forEach(fleet -> fleets.put(fleet.operator(), fleet));
    Tables.check(
        "fleetLoads",
        result.getFleetLoadsList(),
        fleets.keySet().stream(),
        worst,
        row -> checkFleet(row, fleets));
    return worst;
  }

  private void checkTotals(Totals totals) {
    for (FieldDescriptor field : Totals.getDescriptor().getFields()) {
      compare(
          (Double) totals.getField(field),
          (Double) traffic.totals.getField(field),
          () -> "totals." + field.getJsonName());
    }
  }

  /** A total of 0 cannot be told from an absent one, unless the result reports totals. */
  private void checkOutcome(Payments payments, boolean expected) {
    double revenue = payments.outcome.getTotalRevenue();
    double payoff = payments.outcome.getTotalPayoff();
    if (expected || revenue != 0 || payoff != 0) {
      compare(revenue, payments.totalRevenue(), () -> payments.name + ".totalRevenue");
      compare(payoff, payments.totalPayoff(), () -> payments.name + ".totalPayoff");
    }
  }

  private void checkPostedFares(Result result) {
    List<String> posting =
        traffic.market.operators.stream().filter(traffic.market.rules::postsFares).toList();
    boolean expected = result.hasTotals() && !posting.isEmpty();
    if (expected || result.hasDeficit()) {
      compare(
          result.getDeficit(), posting.stream().mapToDouble(this::deficit).sum(), () -> "deficit");
    }
    if (expected || result.hasCostWithoutFares()) {
      double cost = traffic.matchingCost() - traffic.totals.getPostedFares();
      compare(result.getCostWithoutFares(), cost, () -> "costWithoutFares");
    }
  }

  private double deficit(String operator) {
    return traffic.market.rules.postsFares(operator)
        ? costs.getOrDefault(operator, 0.0) - operatorCosts.allowedRevenue(operator)
        : 0;
  }

  private Map<String, Double> riders() {
    Map<String, Double> riders = new HashMap<>();
    Set<String> used = new HashSet<>();
    for (MatchedPath matched : traffic.paths) {
      used.clear();
      for (Edge edge : matched.edges()) {
        if (edge.takesFare() && used.add(edge.operator())) {
          riders.merge(edge.operator(), matched.flow(), Double::sum);
        }
      }
    }
    return riders;
  }

  private String checkAccount(OperatorAccount row, Map<String, Double> riders) throws Unreadable {
    String id = row.getOperator();
    String name = named("operator", id);
    require(traffic.market.operators.contains(id), name + " is not in the scenario");
    require(row.getOperating() == costs.containsKey(id), name + ": operating belies the design");
    compare(row.getRiders(), riders.getOrDefault(id, 0.0), () -> name + ": riders");
    compare(row.getCost(), costs.getOrDefault(id, 0.0), () -> name + ": cost");
    compare(row.getDeficit(), deficit(id), () -> name + ": deficit");
    require(
        row.getPublishedGrant() == 0 || row.getOperating(),
        name + " has a grant, and runs nothing");
    Payments published = outcomes.published();
    compare(
        row.getBuyerOptimalRevenue(),
        outcomes.buyer().revenue(id),
        () -> name + ": buyerOptimalRevenue");
    compare(
        row.getSellerOptimalRevenue(),
        outcomes.seller().revenue(id),
        () -> name + ": sellerOptimalRevenue");
    compare(
        row.getPublishedRevenue(),
        published == null ? 0 : published.revenue(id),
        () -> name + ": publishedRevenue");
    return id;
  }

  private String checkGroup(GroupService row) throws Unreadable {
    Travelers group = traffic.market.group(row.getGroup());
    compare(row.getServed(), traffic.served(group), () -> group.label() + ": served");
    compare(row.getUnserved(), traffic.unserved(group), () -> group.label() + ": unserved");
    if (!row.getOrigin().isEmpty()) {
      Group given = traffic.market.scenario.getGroups(group.index());
      require(
          row.getOrigin().equals(given.getOrigin())
              && row.getDestination().equals(given.getDestination())
              && row.getSegment().equals(given.getSegment()),
          "its origin, destination or segment is not the scenario's");
      double left = group.utility() - group.optOutCost();
      compare(row.getOptOutPayoff(), left, () -> group.label() + ": optOutPayoff");
    }
    return group.id();
  }

  private String checkLink(LinkLoad row) throws Unreadable {
    Edge link = traffic.supply.link(row.getLink());
    double capacity = row.hasCapacity() ? row.getCapacity() : Double.POSITIVE_INFINITY;
    require(capacity == link.capacity(), "its capacity is not that of the option that runs");
    compare(row.getFlow(), traffic.load(link), () -> named("link", link.name()) + ": flow");
    return link.name();
  }

  private List<String> checkZone(ZoneLoad row) throws Unreadable {
    Edge access = traffic.supply.access(row.getOperator(), row.getNode());
    String name = named("zone", row.getNode()) + " of " + named("operator", row.getOperator());
    double alightings = traffic.load(traffic.market.egress(access));
    compare(row.getBoardings(), traffic.load(access), () -> name + ": boardings");
    compare(row.getAlightings(), alightings, () -> name + ": alightings");
    compare(row.getWait(), access.waitAt(traffic.load(access)), () -> name + ": wait");
    return List.of(row.getOperator(), row.getNode());
  }

  private String checkFleet(FleetLoad row, Map<String, FleetUse> fleets) throws Unreadable {
    FleetUse fleet =
        Unreadable.find(fleets, "operator", row.getOperator(), "runs no fleet with a capacity");
    compare(row.getUsed(), fleet.used(), () -> fleet.label() + ": used");
    compare(row.getCapacity(), fleet.capacity(), () -> fleet.label() + ": capacity");
    compare(row.getCapacityPrice(), fleet.price(), () -> fleet.label() + ": capacityPrice");
    return row.getOperator();
  }

  private void compare(double reported, double actual, Supplier<String> name) {
    worst.compareSum(reported, actual, name);
  }
}
