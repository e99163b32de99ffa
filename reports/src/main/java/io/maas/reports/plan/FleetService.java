package io.maas.reports.plan;

import io.maas.reports.plan.Sheet.Figure;
import java.util.List;

/** How an on-demand fleet runs in one result. */
final class FleetService {
  static final List<Figure<FleetService>> FIGURES =
      List.of(
          new Figure<>("zones", fleet -> fleet.zones),
          new Figure<>("vehicles", fleet -> fleet.vehicles),
          new Figure<>("vehicle_hours", fleet -> fleet.vehicleHours),
          new Figure<>("operating_cost", fleet -> fleet.cost),
          new Figure<>("boardings", fleet -> fleet.boardings),
          new Figure<>("revenue", fleet -> fleet.revenue),
          new Figure<>("riders_per_vehicle_hour", fleet -> fleet.boardings / fleet.vehicleHours),
          new Figure<>("wait_minutes", fleet -> fleet.waitMinutes / fleet.boardings));

  /** Of a fleet with a ride capacity. They follow the others, so that released columns stay put. */
  static final List<Figure<FleetService>> CAPACITY_FIGURES =
      List.of(
          new Figure<>("capacity_used", fleet -> fleet.capacityUsed),
          new Figure<>("capacity_price", fleet -> fleet.capacityPrice));

  /** A share. */
  double capacityUsed = Double.NaN;

  /** For each unit of travel cost ridden. */
  double capacityPrice = Double.NaN;

  /** The posted fare of each boarding. */
  double boardingFare;

  int zones;
  double vehicles;
  double vehicleHours;
  double cost;
  double boardings;
  double revenue;

  /** Of all who board. */
  double waitMinutes;
}
