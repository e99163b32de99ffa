package io.maas.reports.plan;

import io.maas.model.Periods;
import io.maas.network.TodaysOptions;
import io.maas.reports.plan.Sheet.Figure;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How a line, or a link without one, runs in one result. */
final class RouteService {
  static final List<Figure<RouteService>> FIGURES =
      List.of(
          new Figure<>("headway_minutes", route -> route.headway),
          new Figure<>("vehicles", route -> route.vehicles),
          new Figure<>("vehicle_hours", route -> route.vehicleHours),
          new Figure<>("operating_cost", route -> route.cost),
          new Figure<>("boardings", route -> route.boardings),
          new Figure<>("revenue", route -> route.revenue),
          new Figure<>("peak_load", route -> route.peakLoad),
          new Figure<>("peak_load_factor", route -> route.peakLoadFactor),
          new Figure<>("runs", RouteService::runs));

  /** What a change of the route sets. */
  static final List<Figure<RouteService>> PLANNED = FIGURES.subList(0, 2);

  /** A day's route has a headway for each period, and none of its own. */
  static List<Figure<RouteService>> dayFigures(Periods periods) {
    List<Figure<RouteService>> figures = new ArrayList<>();
    for (String period : periods.all()) {
      figures.add(new Figure<>(Sheet.headwayIn(period), route -> route.in(period).headway));
    }
    figures.addAll(FIGURES.subList(1, FIGURES.size()));
    return figures;
  }

  private static final int CLOSED = -1;

  final String id;
  final String operator;
  int option = CLOSED;
  double headway = Double.NaN;
  double vehicles;
  double vehicleHours;
  double cost;
  double boardings;
  double revenue;
  double peakLoad;
  double peakLoadFactor = Double.NaN;

  /** Of a route over a whole day, by period. */
  final Map<String, RouteService> parts = new HashMap<>();

  RouteService(String id, String operator) {
    this.id = id;
    this.operator = operator;
  }

  static String idOf(TransitLink link) {
    return TodaysOptions.idOf(link);
  }

  /** By their ids without a period. Vehicles and loads are those of the busiest period. */
  static Map<String, RouteService> overTheDay(Collection<RouteService> lines, Periods periods) {
    Map<String, RouteService> routes = new LinkedHashMap<>();
    for (RouteService line : lines) {
      RouteService day =
          routes.computeIfAbsent(periods.plain(line.id), id -> new RouteService(id, line.operator));
      day.parts.put(periods.window(line.id), line);
      day.option = Math.max(day.option, line.option);
      day.vehicles = Math.max(day.vehicles, line.vehicles);
      day.vehicleHours += line.vehicleHours;
      day.cost += line.cost;
      day.boardings += line.boardings;
      day.revenue += line.revenue;
      day.carry(line.peakLoad, line.peakLoadFactor);
    }
    return routes;
  }

  /** It is closed in a period that it lacks. */
  RouteService in(String period) {
    return parts.getOrDefault(period, new RouteService(id, operator));
  }

  boolean runs() {
    return option != CLOSED;
  }

  /** Adds one of its links, which runs at this option. */
  void run(TransitOption chosen, double flow, double fare) {
    vehicles += chosen.getVehicles();
    vehicleHours += chosen.getVehicleHours();
    cost += chosen.getOperatingCost();
    revenue += flow * fare;
    carry(flow, chosen.hasCapacity() ? flow / chosen.getCapacity() : Double.NaN);
  }

  private void carry(double flow, double factor) {
    peakLoad = Math.max(peakLoad, flow);
    if (Double.isNaN(peakLoadFactor) || factor > peakLoadFactor) {
      peakLoadFactor = factor;
    }
  }
}
