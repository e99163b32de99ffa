package io.maas.reports.report;

import static java.util.Map.entry;

import io.maas.model.ClassSums;
import io.maas.model.Coordinates;
import io.maas.model.text.Labels;
import io.maas.reports.page.Rows;
import io.maas.reports.report.Traffic.Arc;
import io.maas.reports.report.Traffic.ServiceZone;
import io.maas.v1.Bar;
import io.maas.v1.Group;
import io.maas.v1.OperatorAccount;
import io.maas.v1.OperatorShare;
import io.maas.v1.Outcome;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SegmentEquity;
import io.maas.v1.Settlement;
import io.maas.v1.Tariff;
import io.maas.v1.ZoneLoad;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The report's data block, which {@code report/market.js} describes. Rows name nodes, operators,
 * arcs and groups by their indexes, which keeps a city's page small.
 */
final class ReportData {
  private final Scenario scenario;
  private final Result result;
  private final Traffic traffic;
  private final Labels labels;
  private final ListedGroups listed;
  private final Map<String, Integer> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> operators = new LinkedHashMap<>();
  private final Map<String, Integer> groups = new HashMap<>();

  ReportData(Scenario scenario, Result result, Traffic traffic) {
    this.scenario = scenario;
    this.result = result;
    this.traffic = traffic;
    labels = new Labels(scenario);
    listed = new ListedGroups(ClassSums.groups(scenario), result, traffic);
  }

  Map<String, Object> all() {
    Coordinates coordinates = Coordinates.of(scenario);
    // Groups come before what names them, and nodes and operators after.
    return Map.ofEntries(
        entry("arcs", arcs()),
        entry("zones", zones()),
        entry("groups", groups()),
        entry("paths", paths()),
        entry("bars", bars()),
        entry("tariffs", tariffs()),
        entry("lines", lines()),
        entry("nodes", nodes(coordinates)),
        entry("operators", operators()),
        entry("segments", segments()),
        entry("groupCount", listed.all.size()),
        entry("geographic", coordinates.geographic()),
        entry("totals", SolveData.totals(scenario, result)),
        entry("search", SolveData.search(result)));
  }

  private static int number(Map<String, Integer> numbers, String id) {
    Integer known = numbers.putIfAbsent(id, numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }

  private Rows arcs() {
    Rows rows =
        Rows.of(
            "id operator line from to options option travelCost operatingCost"
                + " flow capacity full capacityPrice buyer seller published");
    for (Arc arc : traffic.arcs) {
      rows.add(
          arc.id,
          arc.operator == null ? null : number(operators, arc.operator),
          arc.line,
          number(nodes, arc.from),
          number(nodes, arc.to),
          arc.options,
          arc.option,
          arc.travelCost,
          arc.operatingCost,
          arc.flow,
          arc.capacity,
          arc.full() ? true : null,
          arc.capacityPrice,
          arc.buyerFare,
          arc.sellerFare,
          arc.publishedFare);
    }
    return rows;
  }

  private Rows zones() {
    Rows rows = Rows.of("operator node openingCost fleetSize boardings wait");
    for (ServiceZone zone : traffic.zones) {
      ZoneLoad load = zone.load();
      rows.add(
          number(operators, zone.operator()),
          number(nodes, zone.zone().getNode()),
          zone.zone().getOpeningCost(),
          zone.fleetSize(),
          load == null ? null : load.getBoardings(),
          load == null ? null : load.getWait());
    }
    return rows;
  }

  private Rows groups() {
    Map<String, Double> buyer = payoffs(result.getBuyerOptimal());
    Map<String, Double> seller = payoffs(result.getSellerOptimal());
    Map<String, Double> published = payoffs(result.getPublished());
    Rows rows = Rows.of("id origin destination demand utility segment buyer seller published");
    for (ListedGroups.Entry entry : listed.all) {
      Group group = entry.group;
      String id = group.getId();
      if (!listed.contains(id)) {
        continue;
      }
      number(groups, id);
      rows.add(
          id,
          number(nodes, group.getOrigin()),
          number(nodes, group.getDestination()),
          group.getDemand(),
          group.getUtility(),
          group.getSegment(),
          buyer.get(id),
          seller.get(id),
          published.get(id));
    }
    return rows;
  }

  private static Map<String, Double> payoffs(Outcome outcome) {
    Map<String, Double> payoffs = new HashMap<>();
    outcome.getPayoffsList().forEach(payoff -> payoffs.put(payoff.getGroup(), payoff.getPayoff()));
    return payoffs;
  }

  private Rows paths() {
    Map<Integer, String> reasons = new HashMap<>();
    result.getReasonsList().forEach(why -> reasons.put(why.getPath(), why.getExplanation()));
    Rows rows = Rows.of("group flow subsidy arcs pays shares commission reason");
    for (int i = 0; i < result.getPathsCount(); i++) {
      Path path = result.getPaths(i);
      if (!listed.contains(path.getGroup())) {
        continue;
      }
      Settlement money = i < result.getSettlementsCount() ? result.getSettlements(i) : null;
      rows.add(
          groups.get(path.getGroup()),
          path.getFlow(),
          path.getSubsidy(),
          Arrays.stream(traffic.paths.get(i)).boxed().toList(),
          money == null ? null : money.getTravelerPays(),
          money == null ? null : shares(money),
          money == null ? null : money.getPlatformKeeps(),
          reasons.get(i));
    }
    return rows;
  }

  private List<List<Number>> shares(Settlement settlement) {
    List<List<Number>> shares = new ArrayList<>();
    for (OperatorShare share : settlement.getSharesList()) {
      shares.add(List.of(number(operators, share.getOperator()), share.getAmount()));
    }
    return shares;
  }

  private Rows bars() {
    Rows rows = Rows.of("group arc");
    for (Bar bar : result.getBarredList()) {
      String ends = labels.node(bar.getFromNode()) + " → " + labels.node(bar.getToNode());
      String ride = bar.getOperator() + "'s ride " + ends;
      if (listed.contains(bar.getGroup())) {
        rows.add(groups.get(bar.getGroup()), bar.hasLink() ? "link " + bar.getLink() : ride);
      }
    }
    return rows;
  }

  private Rows tariffs() {
    Rows rows = Rows.of("operator outcome boardingFare distanceRate");
    addTariffs(rows, "Best for travelers", result.getBuyerOptimal());
    addTariffs(rows, "Published", result.getPublished());
    addTariffs(rows, "Best for operators", result.getSellerOptimal());
    return rows;
  }

  private void addTariffs(Rows rows, String name, Outcome outcome) {
    for (Tariff tariff : outcome.getTariffsList()) {
      int operator = number(operators, tariff.getOperator());
      rows.add(operator, name, tariff.getBoardingFare(), tariff.getDistanceRate());
    }
  }

  /** A node on board shares its stop's name, which keeps a city's page small. */
  private Rows nodes(Coordinates coordinates) {
    Map<String, Double> demand = new HashMap<>();
    for (Group group : scenario.getGroupsList()) {
      demand.merge(group.getOrigin(), group.getDemand(), Double::sum);
      demand.merge(group.getDestination(), group.getDemand(), Double::sum);
    }
    Rows rows = Rows.of("id name station point demand");
    for (String id : nodes.keySet()) {
      Integer station = labels.station(id).equals(id) ? null : nodes.get(labels.station(id));
      String name = station == null ? labels.nameOf(id).orElse(null) : null;
      rows.add(id, name, station, coordinates.points().get(id), demand.getOrDefault(id, 0.0));
    }
    return rows;
  }

  private Rows lines() {
    Rows rows = Rows.of("id name headway");
    Set<String> seen = new HashSet<>();
    for (Arc arc : traffic.arcs) {
      if (arc.line != null && seen.add(arc.line)) {
        double headway =
            arc.option == null
                ? Double.NaN
                : labels.headway(arc.line, arc.option).orElse(Double.NaN);
        rows.add(arc.line, labels.line(arc.line), headway);
      }
    }
    return rows;
  }

  private Rows operators() {
    Map<String, OperatorAccount> accounts = new HashMap<>();
    result.getOperatorsList().forEach(account -> accounts.put(account.getOperator(), account));
    Map<String, Double> grants = new HashMap<>();
    result.getGrantsList().forEach(grant -> grants.put(grant.getOperator(), grant.getAmount()));
    Rows rows = Rows.of("id grant riders cost buyer seller published least greatest");
    for (String id : operators.keySet()) {
      OperatorAccount account = accounts.get(id);
      if (account == null) {
        rows.add(id, grants.get(id), null, null, null, null, null, null, null);
        continue;
      }
      rows.add(
          id,
          grants.get(id),
          account.getRiders(),
          account.getCost(),
          account.getBuyerOptimalRevenue(),
          account.getSellerOptimalRevenue(),
          result.hasPublished() ? account.getPublishedRevenue() : null,
          account.hasRange() ? account.getRange().getLeast() : null,
          account.hasRange() ? account.getRange().getGreatest() : null);
    }
    return rows;
  }

  private Rows segments() {
    Map<String, SegmentEquity> means = new HashMap<>();
    result.getEquityList().forEach(equity -> means.put(equity.getSegment(), equity));
    Map<String, List<ListedGroups.Entry>> members = new LinkedHashMap<>();
    for (ListedGroups.Entry entry : listed.all) {
      members.computeIfAbsent(entry.group.getSegment(), name -> new ArrayList<>()).add(entry);
    }
    Rows rows = Rows.of("name demand unserved fare payoff subsidy");
    members.forEach(
        (name, own) -> {
          SegmentEquity equity = means.get(name);
          rows.add(
              name,
              own.stream().mapToDouble(entry -> entry.group.getDemand()).sum(),
              own.stream().mapToDouble(ListedGroups.Entry::unserved).sum(),
              equity == null ? null : equity.getMeanFare(),
              equity == null ? null : equity.getMeanPayoff(),
              equity == null ? null : equity.getMeanSubsidy());
        });
    return rows;
  }
}
