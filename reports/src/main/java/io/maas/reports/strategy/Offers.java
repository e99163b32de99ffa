package io.maas.reports.strategy;

import io.maas.model.Arc;
import io.maas.model.Clock;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a scenario says of its services beyond their arcs. */
public final class Offers {
  private final Clock clock;
  private final Map<List<String>, Ride> rides = new HashMap<>();
  private final Set<String> posting = new HashSet<>();

  public Offers(Scenario scenario) {
    clock = new Clock(scenario.getStudy());
    scenario.getTransitLinksList().stream()
        .filter(TransitLink::hasPostedFare)
        .forEach(link -> posting.add(link.getOperator()));
    for (OnDemandOperator fleet : scenario.getOnDemandOperatorsList()) {
      if (fleet.hasPostedFare() || fleet.hasPostedRate()) {
        posting.add(fleet.getId());
      }
      fleet.getRidesList().stream()
          .filter(Ride::hasMinutes)
          .forEach(
              ride ->
                  rides.put(List.of(fleet.getId(), ride.getFromNode(), ride.getToNode()), ride));
    }
  }

  /** The operators whose fares are given, not bargained. */
  public Set<String> posting() {
    return Collections.unmodifiableSet(posting);
  }

  /** The minutes on board of a ride, which {@code key} names by its operator and two zones. */
  public double rideMinutes(List<String> key, Arc ride) {
    return clock.riding(
        rides.getOrDefault(key, Ride.newBuilder().setTravelCost(ride.travelCost()).build()));
  }
}
