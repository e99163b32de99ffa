package io.maas.reports.gtfs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.model.FareTerms;
import io.maas.reports.gtfs.RouteFares.Ends;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The published fares as the files of GTFS Fares v2. The format has no rate by distance, so such
 * fares are listed from area to area, and an area is a station of the plan.
 */
final class FareTables {
  /** Routes that are sold alike. Its id is also that of its leg group. */
  private record Network(String id, List<RouteFares> routes) {
    RouteFares first() {
      return routes.get(0);
    }
  }

  /** A sum of fares may miss the half of a step by this share of one. */
  private static final double TIE = 1e-9;

  private final Scenario scenario;
  private final FareTerms terms;
  private final List<Run> runs;
  private final int unpriced;
  private final List<RouteFares> routes;
  private final Set<String> stations = new TreeSet<>();
  private final Set<BigDecimal> amounts = new TreeSet<>();
  private final Map<String, Table> tables = new TreeMap<>();

  FareTables(Scenario scenario, Result result, List<Run> runs) {
    this.scenario = scenario;
    this.runs = runs;
    terms = FareTerms.of(scenario);
    Set<String> written =
        runs.stream().map(run -> run.signs().getRoute()).collect(Collectors.toSet());
    routes =
        RouteFares.all(scenario, result).stream()
            .filter(fares -> written.contains(fares.route) && !fares.rides.isEmpty())
            .filter(fares -> !terms.currency().isEmpty())
            .toList();
    unpriced = written.size() - routes.size();
  }

  int unpricedRouteCount() {
    return unpriced;
  }

  /** The text of each file, by name. */
  synchronized Map<String, String> all() {
    tables.clear();
    List<Network> networks = networks();
    StopAreas areas = new StopAreas(scenario, runs, routes);
    networks.forEach(network -> addLegs(network, areas));
    for (Network to : networks) {
      networks.forEach(from -> addTransfer(from, to));
    }
    for (BigDecimal amount : amounts) {
      table("fare_products", "fare_product_id fare_product_name amount currency")
          .row(
              product(amount),
              amount.signum() < 0 ? "Transfer discount" : "Fare",
              amount.toPlainString(),
              terms.currency());
    }
    for (String station : stations) {
      table("areas", "area_id area_name").row(station, areas.name(station));
      areas
          .stopsOf(station)
          .forEach(stop -> table("stop_areas", "area_id stop_id").row(station, stop));
    }
    Map<String, String> texts = new LinkedHashMap<>();
    tables.forEach((name, table) -> texts.put(name + ".txt", table.text()));
    return texts;
  }

  /** An operator's routes go together where they have one flat fare, or transfers are free. */
  private List<Network> networks() {
    Map<List<Object>, List<RouteFares>> alike =
        routes.stream().collect(groupingBy(FareTables::kind, LinkedHashMap::new, toList()));
    Set<String> ids = new HashSet<>();
    return alike.values().stream()
        .map(
            own -> {
              String name = own.size() == 1 ? own.get(0).route : own.get(0).operator;
              String id = name;
              for (int number = 2; !ids.add(id); number++) {
                id = name + ":" + number;
              }
              return new Network(id, own);
            })
        .toList();
  }

  private static List<Object> kind(RouteFares fares) {
    if (fares.isFlat()) {
      return List.of(fares.operator, Collections.min(fares.rides.values()), fares.transfer);
    }
    return fares.transfer == 0 ? List.of(fares.operator) : List.of(fares.operator, fares.route);
  }

  private void addLegs(Network network, StopAreas areas) {
    RouteFares first = network.first();
    table("networks", "network_id network_name").row(network.id(), first.operator);
    for (RouteFares fares : network.routes()) {
      table("route_networks", "network_id route_id").row(network.id(), fares.route);
    }
    // Without rule_priority, a blank area would leave out those that other networks list.
    Table legs =
        table(
            "fare_leg_rules",
            "leg_group_id network_id from_area_id to_area_id fare_product_id rule_priority");
    if (first.isFlat()) {
      legs.row(
          network.id(),
          network.id(),
          "",
          "",
          sell(Collections.min(first.rides.values()), first),
          0);
      return;
    }
    if (first.transfer == 0) {
      addJoins(network, areas);
    }
    (first.transfer == 0 ? throughFares(network) : first.rides)
        .forEach(
            (ends, fare) -> {
              stations.addAll(List.of(ends.from(), ends.to()));
              legs.row(network.id(), network.id(), ends.from(), ends.to(), sell(fare, first), 0);
            });
  }

  /** A rule without stops joins legs only within one of the feed's stations. */
  private void addJoins(Network network, StopAreas areas) {
    Table joins =
        table("fare_leg_join_rules", "from_network_id to_network_id from_stop_id to_stop_id");
    joins.row(network.id(), network.id(), "", "");
    Set<String> served = new TreeSet<>();
    network.routes().forEach(fares -> fares.rides.keySet().forEach(ends -> served.add(ends.to())));
    for (String station : served) {
      for (String next : areas.around(station).stream().filter(served::contains).toList()) {
        for (String from : areas.stopsOf(station)) {
          areas.stopsOf(next).stream()
              .filter(to -> !to.equals(from))
              .forEach(to -> joins.row(network.id(), network.id(), from, to));
        }
      }
    }
  }

  /** With free transfers a journey is one leg: its entry, and the cheapest hops of any route. */
  private static Map<Ends, Double> throughFares(Network network) {
    Map<String, Double> entries = new TreeMap<>();
    Map<String, Map<String, Double>> hops = new HashMap<>();
    for (RouteFares fares : network.routes()) {
      fares.entries.forEach((station, fare) -> entries.merge(station, fare, Math::min));
      fares.hops.forEach(
          (ends, fare) ->
              hops.computeIfAbsent(ends.from(), from -> new HashMap<>())
                  .merge(ends.to(), fare, Math::min));
    }
    Map<Ends, Double> fares = new LinkedHashMap<>();
    entries.forEach(
        (from, entry) -> {
          Map<String, Double> least = new TreeMap<>(Map.of(from, entry));
          Queue<String> changed = new ArrayDeque<>(List.of(from));
          while (!changed.isEmpty()) {
            String station = changed.remove();
            double sofar = least.getOrDefault(station, entry);
            hops.getOrDefault(station, Map.of())
                .forEach(
                    (next, fare) -> {
                      if (sofar + fare < least.getOrDefault(next, Double.POSITIVE_INFINITY)) {
                        least.put(next, sofar + fare);
                        changed.add(next);
                      }
                    });
          }
          least.forEach((to, fare) -> fares.put(new Ends(from, to), fare));
        });
    return fares;
  }

  /** After a flat fare, the transfer's stands in for it. One by distance gets a discount. */
  private void addTransfer(Network from, Network to) {
    RouteFares next = to.first();
    OptionalDouble transfer =
        to.routes().stream()
            .flatMapToDouble(route -> from.routes().stream().mapToDouble(route::transferFrom))
            .filter(Double::isFinite)
            .min();
    if (transfer.isEmpty()) {
      return;
    }
    boolean replaces = next.isFlat() || transfer.getAsDouble() == 0;
    double amount =
        transfer.getAsDouble() - (replaces ? 0 : Collections.min(next.entries.values()));
    table(
            "fare_transfer_rules",
            "from_leg_group_id to_leg_group_id transfer_count fare_transfer_type fare_product_id")
        .row(
            from.id(),
            to.id(),
            from.equals(to) ? -1 : "",
            replaces ? 0 : 1,
            amount == 0 ? "" : sell(amount, next));
  }

  /** The id of the product of this fare, rounded half up as a quote is. */
  private String sell(double fare, RouteFares route) {
    BigDecimal amount =
        BigDecimal.valueOf(route.step)
            .multiply(BigDecimal.valueOf(Math.round(fare / route.step + TIE)))
            .setScale(terms.decimals(), RoundingMode.HALF_UP);
    amounts.add(amount);
    return product(amount);
  }

  private static String product(BigDecimal amount) {
    return "fare:" + amount.toPlainString();
  }

  private Table table(String name, String columns) {
    return tables.computeIfAbsent(name, first -> new Table(columns, ""));
  }
}
