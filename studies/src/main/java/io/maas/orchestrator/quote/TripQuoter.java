package io.maas.orchestrator.quote;

import static io.maas.orchestrator.quote.TripPlanner.noPath;

import io.maas.orchestrator.quote.MatchedTrips.Match;
import io.maas.orchestrator.quote.TripPlanner.Best;
import io.maas.v1.Expectation;
import io.maas.v1.Itinerary;
import io.maas.v1.NoPath;
import io.maas.v1.NoPathReason;
import io.maas.v1.QuoteRequest;
import io.maas.v1.TripQuote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Quotes one trip for sale: the plan's own way if it has one there, and else the best. */
record TripQuoter(
    MatchedTrips matched,
    TripPlanner planner,
    EndWalks walks,
    Itineraries itineraries,
    Tickets tickets) {
  static final String SAME_PLACE = "The origin is the destination.";

  TripQuote quote(List<Spot> origins, List<Spot> destinations, QuoteRequest request, int revision) {
    TripQuote.Builder refusal =
        between(origins.get(0), destinations.get(0)).setOutsideMatching(true);
    if (origins.stream().anyMatch(destinations::contains)) {
      return refusal.setNoPath(noPath(NoPathReason.NO_PATH_REASON_SAME_PLACE, SAME_PLACE)).build();
    }
    List<Offer> offers = offers(origins, destinations, request.getSegment());
    if (offers.isEmpty()) {
      return refusal.setNoPath(planner.whyNone(origins, destinations)).build();
    }
    for (Offer offer : offers) {
      List<Itinerary> ways =
          offer.ways().stream()
              .filter(way -> !request.getStrict() || doubts(way).isEmpty())
              .toList();
      if (!ways.isEmpty()) {
        return sold(offer, ways, revision);
      }
    }
    return refusal
        .setOutsideMatching(offers.get(0).group().isEmpty())
        .setNoPath(doubts(offers.get(0).ways().get(0)).get(0))
        .build();
  }

  /** The one to make first. */
  private List<Offer> offers(List<Spot> origins, List<Spot> destinations, String segment) {
    Optional<Match> match = matched.match(origins, destinations, segment, matched::served);
    if (match.isPresent() && match.get().isNear()) {
      return List.of(match.get().offer());
    }
    Optional<Best> best = planner.best(origins, destinations);
    double cost = best.map(Best::cost).orElse(Double.POSITIVE_INFINITY);
    List<Offer> offers = new ArrayList<>();
    match.map(Match::offer).filter(offer -> matched.suits(offer, cost)).ifPresent(offers::add);
    best.map(Best::offer).ifPresent(offers::add);
    return offers;
  }

  private List<NoPath> doubts(Itinerary way) {
    return itineraries.doubts(way.getStagesList());
  }

  private TripQuote sold(Offer offer, List<Itinerary> ways, int revision) {
    List<Itinerary> told = new ArrayList<>();
    double shares = 0;
    double addedMinutes = 0;
    double addedCost = 0;
    for (Itinerary way : ways) {
      Itinerary.Builder whole = walks.joined(offer.origin(), way, offer.destination()).toBuilder();
      Stages.leadWalksToStops(whole);
      shares += way.getShare();
      addedMinutes += way.getShare() * (whole.getMinutes() - way.getMinutes());
      addedCost += way.getShare() * (whole.getTravelCost() - way.getTravelCost());
      told.add(tickets.sell(whole, offer.origin().hash(offer.destination()), revision));
    }
    TripQuote.Builder quote =
        between(offer.origin(), offer.destination())
            .setId(told.get(0).getQuoteId())
            .setGroup(offer.group())
            .setOutsideMatching(offer.group().isEmpty())
            .setItinerary(told.get(0))
            .addAllOtherItineraries(told.subList(1, told.size()))
            .addAllNotes(
                // A way that the traveler may choose instead is no worry.
                (offer.expected().isPresent() ? ways : ways.subList(0, 1))
                    .stream()
                        .flatMap(way -> doubts(way).stream())
                        .map(NoPath::getMessage)
                        .distinct()
                        .toList());
    if (offer.expected().isPresent()) {
      Expectation.Builder mean = quote.setExpected(offer.expected().get()).getExpectedBuilder();
      mean.setFare(tickets.amount(tickets.units(mean.getFare())))
          .setTravelCost(mean.getTravelCost() + addedCost / shares);
      if (told.get(0).hasMinutes()) {
        mean.setMinutes(mean.getMinutes() + addedMinutes / shares);
      }
    }
    return quote.build();
  }

  private static TripQuote.Builder between(Spot origin, Spot destination) {
    return TripQuote.newBuilder()
        .setOrigin(origin.toMessage())
        .setDestination(destination.toMessage());
  }
}
