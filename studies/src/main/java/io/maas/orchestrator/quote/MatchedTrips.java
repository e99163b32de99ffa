package io.maas.orchestrator.quote;

import static java.util.stream.Collectors.toSet;

import io.maas.model.Clock;
import io.maas.model.Network;
import io.maas.model.Walking;
import io.maas.orchestrator.quote.NearbySpots.Neighbor;
import io.maas.reports.strategy.MatchedStrategy;
import io.maas.v1.Group;
import io.maas.v1.GroupQuote;
import io.maas.v1.Itinerary;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** The ways that the plan gives its groups, and a traveler who is where a group is. */
final class MatchedTrips {
  /** In km. This near to a place, a traveler always gets its ways. */
  private static final double NEAR_KM = 0.25;

  /** In km. Coordinates this near to a place are its own, but for their rounding. */
  private static final double SAME_KM = 0.01;

  /** In minutes of riding. Further off, a traveler gets them unless another saves over this. */
  private static final double TOLERATED_MINUTES = 10;

  /** Two places where trips start or end, and a segment or none. */
  record Pair(String origin, String destination, String segment) {}

  /** An offer of a group's ways, and how far the further of its ends is from the group's. */
  record Match(Offer offer, double km) {
    boolean isNear() {
      return km <= NEAR_KM;
    }
  }

  private final QuoteIndex index;
  private final Stages stages;
  private final Itineraries itineraries;
  private final EndWalks walks;

  /** By destination; none if the scenario has no common lines. */
  private final Map<String, MatchedStrategy> strategies;

  private final NearbySpots ends;
  private final Set<String> segments;
  private final double accessKm;
  private final double toleratedCost;

  MatchedTrips(
      Network network,
      Result result,
      Gazetteer places,
      Stages stages,
      Itineraries itineraries,
      EndWalks walks) {
    Scenario scenario = network.scenario();
    index = new QuoteIndex(scenario, result, stages);
    this.stages = stages;
    this.itineraries = itineraries;
    this.walks = walks;
    strategies = network.hasCommonLines() ? MatchedStrategy.of(scenario, result) : Map.of();
    ends =
        new NearbySpots(
            scenario.getGroupsList().stream()
                .flatMap(group -> Stream.of(group.getOrigin(), group.getDestination()))
                .distinct()
                .map(places::node)
                .toList());
    segments = scenario.getGroupsList().stream().map(Group::getSegment).collect(toSet());
    accessKm = new Walking(scenario.getStudy()).accessKm();
    toleratedCost = new Clock(scenario.getStudy()).ridingCost(TOLERATED_MINUTES);
  }

  QuoteIndex index() {
    return index;
  }

  long strategyNodes() {
    return strategies.values().stream().mapToLong(MatchedStrategy::size).sum();
  }

  void requireSegment(String segment) {
    if (!segment.isEmpty() && !segments.contains(segment)) {
      List<String> known =
          segments.stream().filter(name -> !name.isEmpty()).sorted().limit(5).toList();
      throw QuoteException.notFound(
          "segment",
          "The scenario has no segment %s. %s."
              .formatted(
                  Gazetteer.quoted(segment),
                  known.isEmpty()
                      ? "Leave it out"
                      : "Give one such as " + String.join(", ", known)));
    }
  }

  /** Of the pair's groups, the one with the most travelers served. */
  Optional<GroupQuote> served(Pair pair) {
    return index.ofPair(pair.origin(), pair.destination()).stream()
        .filter(group -> pair.segment().isEmpty() || pair.segment().equals(group.getSegment()))
        .filter(group -> group.getItinerariesCount() > 0)
        .max(Comparator.comparingDouble(MatchedTrips::travelers))
        .map(this::measured);
  }

  /** {@code groups} is {@link #served}, or a cache of it. */
  Optional<Match> match(
      List<Spot> origins,
      List<Spot> destinations,
      String segment,
      Function<Pair, Optional<GroupQuote>> groups) {
    for (Spot origin : origins) {
      for (Spot destination : destinations) {
        Optional<Neighbor> from = placeOf(origin);
        Optional<Neighbor> to = placeOf(destination);
        if (from.isPresent() && to.isPresent()) {
          Optional<GroupQuote> group =
              groups.apply(new Pair(id(from.get()), id(to.get()), segment));
          if (group.isPresent()) {
            double km = Math.max(from.get().km(), to.get().km());
            return Optional.of(new Match(offer(origin, destination, group.get(), km), km));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a traveler who is not near should take it, when the best way costs so much. */
  boolean suits(Offer offer, double bestCost) {
    Itinerary way = offer.ways().get(0);
    double own =
        offer
            .expected()
            .map(mean -> mean.getTravelCost() + mean.getFare())
            .orElse(way.getTravelCost() + way.getSettlement().getFare());
    return own
            - way.getSettlement().getPlatformAdds()
            + walks.addedCost(offer.origin(), way, offer.destination())
        <= bestCost + toleratedCost;
  }

  private Optional<Neighbor> placeOf(Spot spot) {
    return spot.isNode() ? Optional.of(new Neighbor(spot, 0)) : ends.nearest(spot, accessKm);
  }

  private static String id(Neighbor place) {
    return place.spot().point().getId();
  }

  /**
   * Where the plan parts a group, as around a full link, the points about its places are parted
   * among the ways in the same shares. On common lines the first vehicle decides instead.
   */
  private static Offer offer(Spot origin, Spot destination, GroupQuote group, double km) {
    List<Itinerary> ways = group.getItinerariesList();
    if (group.hasExpected()) {
      return new Offer(
          origin, destination, ways, Optional.of(group.getExpected()), group.getGroup());
    }
    if (ways.size() > 1 && km > SAME_KM) {
      double draw = new SplittableRandom(origin.hash(destination)).nextDouble();
      int drawn = 0;
      for (; drawn + 1 < ways.size() && draw >= ways.get(drawn).getShare(); drawn++) {
        draw -= ways.get(drawn).getShare();
      }
      ways = new ArrayList<>(ways);
      ways.add(0, ways.remove(drawn));
    }
    return new Offer(origin, destination, ways, Optional.empty(), group.getGroup());
  }

  private static double travelers(GroupQuote quote) {
    return quote.getItinerariesList().stream().mapToDouble(Itinerary::getTravelers).sum();
  }

  /** With minutes, each stage's fare, and with common lines the ways of the strategy. */
  GroupQuote measured(GroupQuote quote) {
    double served = travelers(quote);
    GroupQuote.Builder measured = quote.toBuilder().setServed(served);
    MatchedStrategy strategy = strategies.get(quote.getDestination());
    if (strategy == null || served == 0) {
      for (Itinerary.Builder way : measured.getItinerariesBuilderList()) {
        itineraries.measure(way.setShare(way.getTravelers() / served));
        Stages.leadWalksToStops(way);
      }
      return measured.build();
    }
    // The group's paths are any part of the flows to there, so only their mean subsidy counts.
    double subsidy =
        quote.getItinerariesList().stream()
                .mapToDouble(way -> way.getTravelers() * way.getSettlement().getPlatformAdds())
                .sum()
            / served;
    Ways<String> ways = new Ways<>(strategy, stages, itineraries);
    measured.clearItineraries().setExpected(ways.expected(quote.getOrigin()));
    for (Ways.Way<String> way : ways.from(quote.getOrigin())) {
      Settlement money = itineraries.settle(way.itinerary().getStagesList());
      Itinerary.Builder told = way.itinerary().toBuilder().setTravelers(served * way.share());
      Stages.leadWalksToStops(told);
      measured.addItineraries(
          told.setSettlement(
              money.toBuilder()
                  .setPlatformAdds(subsidy)
                  .setTravelerPays(money.getFare() - subsidy)));
    }
    return measured.build();
  }
}
