package io.maas.studies.hold;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.maas.v1.Group;
import io.maas.v1.GroupService;
import io.maas.v1.OpenLink;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a plan gives some travelers.
 *
 * @param travelers all of them, riding or not
 * @param rides their paths that board something, with the published subsidies
 */
record Offer(double travelers, List<Path> rides) {
  static final Offer NONE = new Offer(0, List.of());

  /** For each group of the market: its own offer, or if the plan lacks it, that of its pair. */
  static Map<String, Offer> byGroup(Result plan, Scenario market) {
    Map<String, List<Path>> rides = ridesByGroup(plan);
    Map<String, Offer> byId = new HashMap<>();
    Map<List<String>, Offer> byPair = new HashMap<>();
    for (GroupService group : plan.getGroupsList()) {
      Offer own =
          new Offer(
              group.getServed() + group.getUnserved(),
              rides.getOrDefault(group.getGroup(), List.of()));
      byId.put(group.getGroup(), own);
      byPair.merge(List.of(group.getOrigin(), group.getDestination()), own, Offer::plus);
    }
    Map<String, Offer> offers = new HashMap<>();
    for (Group group : market.getGroupsList()) {
      Offer ofPair = byPair.getOrDefault(List.of(group.getOrigin(), group.getDestination()), NONE);
      offers.put(group.getId(), byId.getOrDefault(group.getId(), ofPair));
    }
    return offers;
  }

  static Map<String, List<Path>> ridesByGroup(Result result) {
    Set<String> transit =
        result.getOpenLinksList().stream().map(OpenLink::getLink).collect(toSet());
    return result.getPathsList().stream()
        .filter(
            path ->
                path.getLegsList().stream()
                    .anyMatch(leg -> !leg.hasLink() || transit.contains(leg.getLink())))
        .collect(groupingBy(Path::getGroup));
  }

  static double riders(List<Path> rides) {
    return rides.stream().mapToDouble(Path::getFlow).sum();
  }

  /** The mean for each rider. */
  double subsidy() {
    return rides.isEmpty()
        ? 0
        : rides.stream().mapToDouble(path -> path.getFlow() * path.getSubsidy()).sum()
            / riders(rides);
  }

  private Offer plus(Offer other) {
    return new Offer(
        travelers + other.travelers, Stream.concat(rides.stream(), other.rides.stream()).toList());
  }
}
