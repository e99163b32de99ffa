package io.maas.pricing.verify;

import static io.maas.pricing.verify.Tally.named;
import static io.maas.pricing.verify.Unreadable.readEach;
import static io.maas.pricing.verify.Unreadable.require;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.pricing.verify.Edge.Kind;
import io.maas.pricing.verify.Market.Travelers;
import io.maas.pricing.verify.Traffic.Trip;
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
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Recomputes the tables that a result may leave out. A table that is there must be complete. */
final class ReportChecks {
  private final Traffic traffic;
  private final Vertex buyer;
  private final Vertex seller;
  private final Tally tally = new Tally("reported figures", Tolerances.MONEY);

  /** Checks one row, and returns what the row is about. */
  private interface Row<T, K> {
    K check(T row) throws Unreadable;
  }

  ReportChecks(Traffic traffic, Vertex buyer, Vertex seller) {
    this.traffic = traffic;
    this.buyer = buyer;
    this.seller = seller;
  }

  Tally run(Result result) {
    if (result.hasTotals()) {
      checkTotals(result.getTotals());
    }
    checkOutcome(buyer, result.hasTotals());
    checkOutcome(seller, result.hasTotals());
    Map<String, Double> costs = traffic.operatorCosts();
    Map<String, Double> riders = riders();
    checkTable(
        "operators",
        result.getOperatorsList(),
        traffic.market.operators.stream(),
        account -> checkAccount(account, costs, riders));
    checkTable(
        "groups",
        result.getGroupsList(),
        traffic.market.groups.keySet().stream(),
        this::checkGroup);
    checkTable(
        "linkLoads",
        result.getLinkLoadsList(),
        traffic.supply.links.values().stream()
            .filter(edge -> edge.kind() == Kind.TRANSIT || traffic.load(edge) > 0)
            .map(Edge::name),
        this::checkLink);
    checkTable(
        "zoneLoads",
        result.getZoneLoadsList(),
        traffic.supply.services.stream()
            .filter(edge -> edge.kind() == Kind.ACCESS)
            .map(edge -> List.of(edge.operator(), edge.name())),
        this::checkZone);
    return tally;
  }

  private <T, K> void checkTable(String field, List<T> rows, Stream<K> expected, Row<T, K> check) {
    if (rows.isEmpty()) {
      return;
    }
    Set<K> seen = new HashSet<>();
    readEach(field, rows, tally, row -> require(seen.add(check.check(row)), "it is listed twice"));
    expected
        .filter(key -> !seen.contains(key))
        .forEach(key -> tally.fault(field + " has no row for " + key));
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
  private void checkOutcome(Vertex vertex, boolean expected) {
    double revenue = vertex.outcome.getTotalRevenue();
    double payoff = vertex.outcome.getTotalPayoff();
    if (expected || revenue != 0 || payoff != 0) {
      compare(revenue, vertex.totalRevenue(), () -> vertex.name + ".totalRevenue");
      compare(payoff, vertex.totalPayoff(), () -> vertex.name + ".totalPayoff");
    }
  }

  private Map<String, Double> riders() {
    Map<String, Double> riders = new HashMap<>();
    Set<String> used = new HashSet<>();
    for (Trip trip : traffic.trips) {
      used.clear();
      for (Edge edge : trip.edges()) {
        if (edge.takesFare() && used.add(edge.operator())) {
          riders.merge(edge.operator(), trip.flow(), Double::sum);
        }
      }
    }
    return riders;
  }

  private String checkAccount(
      OperatorAccount row, Map<String, Double> costs, Map<String, Double> riders)
      throws Unreadable {
    String id = row.getOperator();
    String name = named("operator", id);
    require(traffic.market.operators.contains(id), name + " is not in the scenario");
    require(row.getOperating() == costs.containsKey(id), name + ": operating belies the design");
    compare(row.getRiders(), riders.getOrDefault(id, 0.0), () -> name + ": riders");
    compare(row.getCost(), costs.getOrDefault(id, 0.0), () -> name + ": cost");
    compare(row.getBuyerOptimalRevenue(), buyer.revenue(id), () -> name + ": buyerOptimalRevenue");
    compare(
        row.getSellerOptimalRevenue(), seller.revenue(id), () -> name + ": sellerOptimalRevenue");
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
    double alightings = traffic.load(traffic.supply.egress(access));
    compare(row.getBoardings(), traffic.load(access), () -> name + ": boardings");
    compare(row.getAlightings(), alightings, () -> name + ": alightings");
    compare(row.getWait(), access.waitAt(traffic.load(access)), () -> name + ": wait");
    return List.of(row.getOperator(), row.getNode());
  }

  private void compare(double reported, double actual, Supplier<String> name) {
    tally.compare(reported, actual, Tolerances.MONEY + Tolerances.SUMMED * Math.abs(actual), name);
  }
}
