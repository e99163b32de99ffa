package io.maas.reports.plan;

import io.maas.network.Catchments;
import io.maas.v1.Area;
import io.maas.v1.Study;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** The best service that an area has near it in one result. */
enum Nearness {
  NONE,
  /** A route at any headway, or a fleet's open zone. */
  SOME,
  FREQUENT;

  private static final double USUAL_FREQUENT_HEADWAY = 15;

  static double frequentHeadway(Study study) {
    return study.hasFrequentHeadway() ? study.getFrequentHeadway() : USUAL_FREQUENT_HEADWAY;
  }

  /** By area. In a day, its id without a period has the best of its periods. */
  static Map<String, Nearness> of(Plan plan) {
    Map<String, Nearness> all = new HashMap<>();
    if (plan.scenario().getAreasCount() == 0) {
      return all;
    }
    Catchments catchments = new Catchments(plan.scenario());
    double frequent = frequentHeadway(plan.scenario().getStudy());
    List<String> fleetZones =
        plan.result().getFleetsList().stream()
            .flatMap(fleet -> fleet.getZonesList().stream())
            .toList();
    for (Area area : plan.scenario().getAreasList()) {
      Catchments.Catchment near = catchments.of(area);
      Nearness best = fleetZones.stream().anyMatch(near::includes) ? SOME : NONE;
      for (String id : near.routes()) {
        RouteService route = Change.route(plan, id);
        if (route.runs() && best != FREQUENT) {
          best = near.headway(id, route.option) <= frequent ? FREQUENT : SOME;
        }
      }
      all.put(area.getId(), best);
      all.merge(
          plan.periods.plain(area.getId()), best, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }
    return all;
  }
}
