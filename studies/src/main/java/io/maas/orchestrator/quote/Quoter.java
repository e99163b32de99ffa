package io.maas.orchestrator.quote;

import static io.maas.orchestrator.quote.Gazetteer.quoted;

import io.maas.model.Network;
import io.maas.network.input.Spelling;
import io.maas.reports.strategy.MatchedStrategy;
import io.maas.v1.Expectation;
import io.maas.v1.GroupQuote;
import io.maas.v1.Itinerary;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Settlement;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Quotes groups and trips from one result's published outcome. It holds on to neither the network
 * nor the result, and any number of threads may use it.
 */
@API(status = API.Status.MAINTAINED)
public final class Quoter {
  // What the heap holds for each, with its ids, its map entries and its links' names.
  private static final int ARC_BYTES = 500;
  private static final int PLACE_BYTES = 400;
  private static final int STRATEGY_NODE_BYTES = 130;

  private final QuoteIndex index;
  private final Gazetteer places;
  private final Itineraries itineraries;
  private final TripPlanner planner;
  private final Stages stages;

  /** By destination; none if the scenario has no common lines. */
  private final Map<String, MatchedStrategy> strategies;

  private final Speller speller;
  private final String currency;

  /**
   * The result must be this network's.
   *
   * @throws QuoteException if it publishes no plan, as {@link #requirePlan} tells
   */
  public Quoter(Network network, Result result, Speller speller) {
    requirePlan(result);
    this.speller = speller;
    index = new QuoteIndex(network.scenario(), result);
    List<Hop> hops = Hops.of(network, result);
    places = new Gazetteer(network, speller);
    itineraries = new Itineraries(network.scenario(), hops);
    stages = new Stages(network.scenario());
    planner = new TripPlanner(network, hops, places, stages, itineraries);
    strategies =
        network.hasCommonLines() ? MatchedStrategy.of(network.scenario(), result) : Map.of();
    currency = network.scenario().getStudy().getCurrency();
  }

  /** As the constructor, with hints for misspelled names. */
  public static Quoter of(Network network, Result result) {
    return new Quoter(network, result, Spelling::nearest);
  }

  /**
   * Nobody should travel by a fallback, which is what a search gives when it has found no plan.
   *
   * @throws QuoteException with the field "result", for a fallback or a result without an outcome
   */
  public static void requirePlan(Result result) {
    if (!result.hasSplit() || result.getStatus().getFallback()) {
      throw QuoteException.invalid(
          "result", "The result publishes no plan. Solve its scenario again, with enough time.");
    }
  }

  /** The request's group, or else its trip. */
  public QuoteResponse quote(QuoteRequest request) {
    return request.getGroup().isEmpty()
        ? trip(request.getOrigin(), request.getDestination())
        : group(request.getGroup());
  }

  /**
   * A group's matched itineraries.
   *
   * @throws QuoteException if the scenario has no such group
   */
  public QuoteResponse group(String id) {
    GroupQuote quote = index.ofGroup(id).orElseThrow(() -> noGroup(id));
    return response().addQuotes(measured(quote)).build();
  }

  /**
   * The quotes of the groups between two places, and unless one of those has an itinerary, the best
   * way for one more traveler. A place is a node's id, a name, or {@code lon,lat}.
   *
   * @throws QuoteException if a place is unknown or ambiguous; not if there is no way
   */
  public QuoteResponse trip(String origin, String destination) {
    List<Spot> origins = places.find("origin", origin);
    List<Spot> destinations = places.find("destination", destination);
    QuoteResponse.Builder response = response();
    for (Spot from : origins) {
      for (Spot to : destinations) {
        if (from.isNode() && to.isNode()) {
          index
              .ofPair(from.point().getId(), to.point().getId())
              .forEach(quote -> response.addQuotes(measured(quote)));
        }
      }
    }
    if (response.getQuotesList().stream().allMatch(quote -> quote.getItinerariesCount() == 0)) {
      response.setTrip(planner.quote(origins, destinations));
    }
    return response.build();
  }

  /** About how much of the heap it takes. */
  public long bytes() {
    return index.bytes()
        + (long) ARC_BYTES * planner.arcCount()
        + (long) PLACE_BYTES * places.size()
        + STRATEGY_NODE_BYTES * strategies.values().stream().mapToLong(MatchedStrategy::size).sum();
  }

  private QuoteResponse.Builder response() {
    return QuoteResponse.newBuilder().setSplit(index.split()).setCurrency(currency);
  }

  private GroupQuote measured(GroupQuote quote) {
    double served = quote.getItinerariesList().stream().mapToDouble(Itinerary::getTravelers).sum();
    GroupQuote.Builder measured = quote.toBuilder().setServed(served);
    MatchedStrategy strategy = strategies.get(quote.getDestination());
    if (strategy == null || served == 0) {
      measured
          .getItinerariesBuilderList()
          .forEach(way -> itineraries.measure(way.setShare(way.getTravelers() / served)));
      return measured.build();
    }
    // The group's paths are any part of the flows to there, so only their mean subsidy counts.
    double subsidy =
        quote.getItinerariesList().stream()
                .mapToDouble(way -> way.getTravelers() * way.getSettlement().getPlatformAdds())
                .sum()
            / served;
    Ways<String> ways = new Ways<>(strategy, stages, itineraries);
    measured
        .clearItineraries()
        .setExpected(ways.expected(quote.getOrigin(), end -> Expectation.getDefaultInstance()));
    for (Ways.Way<String> way : ways.from(quote.getOrigin())) {
      Settlement money = itineraries.settle(way.itinerary().getStagesList());
      measured.addItineraries(
          way.itinerary().toBuilder()
              .setTravelers(served * way.share())
              .setSettlement(
                  money.toBuilder()
                      .setPlatformAdds(subsidy)
                      .setTravelerPays(money.getFare() - subsidy)));
    }
    return measured.build();
  }

  private QuoteException noGroup(String id) {
    String hint =
        speller
            .nearest(id, index.groups())
            .map(near -> ". Did you mean " + quoted(near) + "?")
            .orElse(".");
    return QuoteException.notFound("group", "The scenario has no group " + quoted(id) + hint);
  }
}
