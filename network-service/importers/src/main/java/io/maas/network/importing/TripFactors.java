package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;
import static java.util.Objects.requireNonNull;

import io.maas.network.Limits;
import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.ridership.CountPlace;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Applies a fit to counts. A pair's trips are multiplied by the factor of each place where they
 * board today, to the power of their expected boardings there.
 */
final class TripFactors {
  private TripFactors() {}

  static boolean areSet(Assumptions assumptions) {
    return assumptions.number(Setting.TRIP_FACTOR) != 1
        || !assumptions.named(Setting.TRIP_FACTOR).isEmpty();
  }

  /** {@code today} has what each of the pairs expects. */
  static List<Group> apply(
      List<Group> pairs,
      List<Expected> today,
      Scenario network,
      Assumptions assumptions,
      Issues issues) {
    if (!areSet(assumptions)) {
      return pairs;
    }
    Map<String, Double> factors = assumptions.named(Setting.TRIP_FACTOR);
    Set<String> unused = new TreeSet<>(factors.keySet());
    Map<String, Double> byLink = new HashMap<>();
    CountPlace.ofLinks(network)
        .forEach(
            (link, place) -> {
              for (CountPlace each : place.andWider()) {
                unused.remove(each.name());
                byLink.merge(link, Math.log(factors.getOrDefault(each.name(), 1.0)), Double::sum);
              }
            });
    for (String name : unused) {
      issues.warningOfAKind(
          "UNUSED_TRIP_FACTOR",
          "The trip_factor of "
              + quote(name)
              + " names nothing that runs in this window. Calibrate again.");
    }
    double ofAll = assumptions.number(Setting.TRIP_FACTOR);
    List<Group> adjusted = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      double log = 0;
      for (Map.Entry<String, Double> boarding : today.get(i).boardings().entrySet()) {
        log += boarding.getValue() * requireNonNull(byLink.get(boarding.getKey()));
      }
      Group pair = pairs.get(i);
      double trips = pair.getDemand() * (today.get(i).rides() ? ofAll * Math.exp(log) : 1);
      if (!(trips <= Limits.AMOUNT)) {
        throw assumptions.refuse(
            Setting.TRIP_FACTOR,
            "With those of routes and stops, it makes too many trips. Give smaller ones.");
      }
      adjusted.add(pair.toBuilder().setDemand(Costs.roundTrips(trips)).build());
    }
    issues.assumed(
        "TRIP_FACTORS",
        "The riders of today's lines are adjusted to counts (trip_factor), and their pairs' trips with them.");
    return adjusted;
  }
}
