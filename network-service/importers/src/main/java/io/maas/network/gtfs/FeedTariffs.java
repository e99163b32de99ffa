package io.maas.network.gtfs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.FeedFares.Change;
import io.maas.network.gtfs.timetable.FeedFares.Leg;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Costs;
import io.maas.network.lines.Fare;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Turns a feed's rules into a fare for boarding each route, and one for each change that is
 * cheaper. Where fares are flat, that is exact for journeys with one timely transfer.
 */
final class FeedTariffs {
  /** Routes that the rules cannot tell apart. */
  private record Kind(String id, List<Route> routes, boolean flat, double boarding, double rate) {
    Route route() {
      return routes.get(0);
    }
  }

  /** The fare for a change, or the start of its fit. */
  private record Transfer(double fare, boolean fitted) {}

  private final FeedFares table;
  private final Stop anywhere;
  private final int anyTime;
  private final List<Kind> kinds = new ArrayList<>();

  /** {@code rates} has the exchange rate of each route. The time is one in the window. */
  FeedTariffs(FeedFares table, Map<Route, Double> rates, Stop anywhere, int anyTime) {
    this.table = table;
    this.anywhere = anywhere;
    this.anyTime = anyTime;
    for (List<Route> routes :
        rates.keySet().stream()
            .collect(
                groupingBy(
                    route -> List.of(table.kind(route), rates.getOrDefault(route, 1.0)),
                    LinkedHashMap::new,
                    toList()))
            .values()) {
      Route route = routes.get(0);
      double rate = rates.getOrDefault(route, 1.0);
      double least = table.tickets(route).stream().mapToDouble(Ticket::price).min().orElse(0);
      boolean flat = table.isFlat(route);
      double boarding = rate * (flat ? table.price(List.of(leg(route))).orElse(least) : least);
      kinds.add(new Kind(route.feed() + ":" + route.id(), routes, flat, boarding, rate));
    }
  }

  private Leg leg(Route route) {
    return new Leg(route, List.of(anywhere, anywhere), anyTime, anyTime);
  }

  Map<Route, FareRule> rules() {
    // Kinds after which each change costs the same are one group, with one paid area.
    Map<Map<String, Transfer>, String> groups = new LinkedHashMap<>();
    Map<String, String> groupOfKind = new HashMap<>();
    for (Kind from : kinds) {
      Map<String, Transfer> onward = new HashMap<>();
      kinds.forEach(to -> transfer(from, to).ifPresent(fare -> onward.put(to.id, fare)));
      groupOfKind.put(from.id, groups.computeIfAbsent(onward, first -> from.id));
    }
    Map<Route, FareRule> rules = new LinkedHashMap<>();
    for (Kind kind : kinds) {
      Map<String, Double> transfers = new TreeMap<>();
      Set<String> fitted = new HashSet<>();
      groups.forEach(
          (onward, group) -> {
            Transfer transfer = onward.get(kind.id);
            if (transfer != null) {
              transfers.put(group, transfer.fare);
              if (transfer.fitted) {
                fitted.add(group);
              }
            }
          });
      FareRule rule =
          new FareRule(
              new Fare(groupOfKind.getOrDefault(kind.id, kind.id), kind.boarding, 0, transfers),
              Optional.of(new FareRule.Source(table, kind.rate, kind.id, !kind.flat, fitted)));
      kind.routes.forEach(route -> rules.put(route, rule));
    }
    return rules;
  }

  /** Empty if the second ride costs its whole fare. */
  private Optional<Transfer> transfer(Kind from, Kind to) {
    Change change = table.change(from.route(), to.route());
    if (change == Change.SEPARATE) {
      return Optional.empty();
    } else if (!from.flat || !to.flat) {
      return Optional.of(new Transfer(0, change == Change.REDUCED));
    }
    double both =
        table.price(List.of(leg(from.route()), leg(to.route()))).orElse(Double.POSITIVE_INFINITY);
    double more = Math.max(0, to.rate * both - from.boarding);
    return Double.isFinite(more) && Costs.round(more) < Costs.round(to.boarding)
        ? Optional.of(new Transfer(Costs.round(more), false))
        : Optional.empty();
  }
}
