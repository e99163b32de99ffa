package io.maas.reports.plan;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Destinations;
import io.maas.model.strategy.StrategyGraph;
import io.maas.v1.Area;
import io.maas.v1.Leg;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The jobs that each zone reaches in time, its own included, by the way that is quickest on
 * average. Minutes of walking, waiting and riding count alike, and fares do not.
 */
final class JobAccess {
  private static final double USUAL_MINUTES = 45;

  private JobAccess() {}

  static double minutes(Study study) {
    return study.hasAccessMinutes() ? study.getAccessMinutes() : USUAL_MINUTES;
  }

  /** In a day, the mean over a zone's periods. */
  static Map<String, Double> byZone(Plan plan) {
    return plan.jobsInReach().entrySet().stream()
        .collect(
            groupingBy(
                zone -> plan.periods.plain(zone.getKey()), averagingDouble(Map.Entry::getValue)));
  }

  /** By the nodes of the areas. Empty if the scenario knows no jobs, or no minutes. */
  static Map<String, Double> of(Plan plan) {
    Network network = plan.network();
    Map<String, Integer> numbers = new HashMap<>();
    for (int node = 0; node < network.nodeIds().size(); node++) {
      numbers.putIfAbsent(network.nodeIds().get(node), node);
    }
    Map<Integer, Double> jobs = new LinkedHashMap<>();
    for (Area area : plan.scenario().getAreasList()) {
      Integer node = numbers.get(area.getNode());
      if (node != null) {
        jobs.merge(node, area.getJobs(), Double::sum);
      }
    }
    double limit = minutes(plan.scenario().getStudy());
    // To a search, a zone's jobs are a group that gives up at the limit.
    List<TravelerGroup> workplaces = new ArrayList<>();
    jobs.forEach(
        (node, count) -> workplaces.add(new TravelerGroup(0, "", node, node, count, limit, limit)));
    workplaces.removeIf(workplace -> workplace.demand() == 0);
    if (workplaces.isEmpty() || Double.isNaN(plan.clock.minuteCost())) {
      return Map.of();
    }
    List<Integer> zones = List.copyOf(jobs.keySet());
    Map<String, Double> reached = new HashMap<>();
    for (double[] own :
        new Destinations(workplaces)
            .map(
                inMinutes(plan),
                (strategy, there) ->
                    zones.stream()
                        .mapToDouble(
                            zone -> strategy.least(zone) <= limit ? there.get(0).demand() : 0)
                        .toArray())) {
      for (int i = 0; i < own.length; i++) {
        reached.merge(network.nodeIds().get(zones.get(i)), own[i], Double::sum);
      }
    }
    return reached;
  }

  private static StrategyGraph inMinutes(Plan plan) {
    Network network = plan.network();
    OpenArcs open = new OpenArcs(network, plan.result());
    double[] minutes = new double[network.arcs().size()];
    double[] waits = new double[minutes.length];
    Arrays.fill(minutes, Double.POSITIVE_INFINITY);
    for (Arc arc : network.arcs()) {
      if (!open.has(arc)) {
        continue;
      }
      if (arc.link().isEmpty()) {
        minutes[arc.index()] =
            arc.kind() == Arc.Kind.RIDE
                ? plan.offers.rideMinutes(open.key(arc), arc)
                : plan.clock.waiting(open.fleetWait(arc));
      } else {
        Trips each = plan.measure(Leg.newBuilder().setLink(arc.link()).build(), 1);
        waits[arc.index()] = arc.isCommonLine() ? each.waiting : 0;
        minutes[arc.index()] = each.walking + each.riding + (arc.isCommonLine() ? 0 : each.waiting);
      }
    }
    return new StrategyGraph(network.graph(), minutes, waits);
  }
}
