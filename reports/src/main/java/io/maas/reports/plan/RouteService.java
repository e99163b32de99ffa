package io.maas.reports.plan;

import io.maas.network.TodaysOptions;
import io.maas.reports.plan.Sheet.Figure;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.List;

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

  RouteService(String id, String operator) {
    this.id = id;
    this.operator = operator;
  }

  static String idOf(TransitLink link) {
    return TodaysOptions.idOf(link);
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
    peakLoad = Math.max(peakLoad, flow);
    double factor = chosen.hasCapacity() ? flow / chosen.getCapacity() : Double.NaN;
    if (Double.isNaN(peakLoadFactor) || factor > peakLoadFactor) {
      peakLoadFactor = factor;
    }
  }
}
