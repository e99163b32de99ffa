package io.maas.orchestrator.quote;

import static io.maas.orchestrator.quote.Gazetteer.quoted;

import io.maas.model.FareTerms;
import io.maas.model.Network;
import io.maas.model.Published;
import io.maas.model.Walking;
import io.maas.network.input.Spelling;
import io.maas.v1.GroupQuote;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.List;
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
  private final TripQuoter trips;
  private final Budget budget;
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
    Scenario scenario = network.scenario();
    Result sold = Published.of(result);
    FareTerms terms = FareTerms.of(scenario);
    List<Hop> hops = Hops.of(network, sold);
    places = new Gazetteer(network, speller);
    Itineraries itineraries = new Itineraries(scenario, terms, hops);
    Stages stages = new Stages(scenario);
    EndWalks walks = new EndWalks(new Walking(scenario.getStudy()), places);
    trips =
        new TripQuoter(
            new MatchedTrips(network, sold, places, stages, itineraries, walks),
            new TripPlanner(network, hops, places, stages, itineraries),
            walks,
            itineraries,
            new Tickets(terms, result));
    index = trips.matched().index();
    budget = Budget.of(sold);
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
    } else if (result.hasHold()) {
      throw QuoteException.invalid(
          "result",
          "The result only tries a held plan, and is no plan to sell. Name the plan that it holds.");
    }
  }

  /** The request's group, or else its trip. */
  public QuoteResponse quote(QuoteRequest request) {
    return quote(request, 0);
  }

  /** The same from a revision of a plan, which the answer and its ids then name. */
  public QuoteResponse quote(QuoteRequest request, int revision) {
    QuoteResponse response =
        request.getGroup().isEmpty() ? trip(request, revision) : group(request.getGroup());
    return response.toBuilder().setRevision(revision).build();
  }

  /**
   * A group's matched itineraries.
   *
   * @throws QuoteException if the scenario has no such group
   */
  public QuoteResponse group(String id) {
    GroupQuote quote = index.ofGroup(id).orElseThrow(() -> noGroup(id));
    return response().addQuotes(trips.matched().measured(quote)).build();
  }

  /**
   * One traveler's way between two places, and the quotes of the groups between them. A place is a
   * node's id, a name, or {@code lon,lat}.
   *
   * @throws QuoteException if a place is unknown or ambiguous; not if there is no way
   */
  public QuoteResponse trip(String origin, String destination) {
    return quote(QuoteRequest.newBuilder().setOrigin(origin).setDestination(destination).build());
  }

  private QuoteResponse trip(QuoteRequest request, int revision) {
    trips.matched().requireSegment(request.getSegment());
    String period = places.period(request.getTime(), request.getOrigin());
    List<Spot> origins = places.find("origin", request.getOrigin(), period);
    List<Spot> destinations = places.find("destination", request.getDestination(), period);
    QuoteResponse.Builder response = response();
    for (Spot from : origins) {
      for (Spot to : destinations) {
        if (from.isNode() && to.isNode()) {
          index
              .ofPair(from.point().getId(), to.point().getId())
              .forEach(quote -> response.addQuotes(trips.matched().measured(quote)));
        }
      }
    }
    return response.setTrip(trips.quote(origins, destinations, request, revision)).build();
  }

  /** About how much of the heap it takes. */
  public long bytes() {
    return index.bytes()
        + (long) ARC_BYTES * trips.planner().graph().arcCount()
        + (long) PLACE_BYTES * places.size()
        + STRATEGY_NODE_BYTES * trips.matched().strategyNodes();
  }

  private QuoteResponse.Builder response() {
    return QuoteResponse.newBuilder().setSplit(index.split()).setCurrency(currency);
  }

  TripQuoter trips() {
    return trips;
  }

  Gazetteer places() {
    return places;
  }

  Budget budget() {
    return budget;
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
