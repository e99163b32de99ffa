package io.maas.orchestrator.quote;

import static java.util.stream.Collectors.groupingBy;

import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.orchestrator.quote.MatchedTrips.Match;
import io.maas.orchestrator.quote.MatchedTrips.Pair;
import io.maas.orchestrator.quote.TripGraph.Access;
import io.maas.v1.GroupQuote;
import io.maas.v1.Itinerary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Prices a list of trips as a {@link Quoter} would, with a search for each stop and not for each
 * trip. So on common lines a trip to a point makes for the one best stop, where a quote may name
 * several. Any number of threads may ask.
 */
public final class TripPricer {
  /** Of the heap, for costs between stops. Beyond it they are searched for anew. */
  private static final long MOST_COST_BYTES = 200L << 20;

  /** What a trip costs on each of its ways, or why it has none. */
  public static final class Price {
    private List<Ticket> tickets = List.of();
    private String refusal = "";

    private static Price refused(String reason) {
      Price price = new Price();
      price.refusal = reason;
      return price;
    }

    private static Price of(List<Ticket> tickets) {
      Price price = new Price();
      price.tickets = tickets;
      return price;
    }

    /** The one that a quote would offer first; none if it is refused. */
    public List<Ticket> tickets() {
      return tickets;
    }

    public String refusal() {
      return refusal;
    }
  }

  private record Ends(int start, int end) {}

  private static final String NO_WAY = "The plan has no way from the origin to the destination.";
  private static final Price NONE = Price.refused(NO_WAY);
  private static final Price SAME = Price.refused(TripQuoter.SAME_PLACE);
  private static final Price WALK = Price.of(List.of(new Ticket(List.of(), 0)));

  private final Quoter quoter;
  private final TripQuoter trips;
  private final TripGraph graph;

  /** By node of the graph, its place in a row of costs; only where a trip may start. */
  private final int[] columns;

  private final int[] starts;
  private final Map<Integer, float[]> costsTo = new ConcurrentHashMap<>();
  private final Map<Pair, Optional<GroupQuote>> groups = new ConcurrentHashMap<>();
  private final Map<List<Ticket>, Price> known = new ConcurrentHashMap<>();
  private final Map<Ends, Price> pending = new ConcurrentHashMap<>();

  public TripPricer(Quoter quoter) {
    this.quoter = quoter;
    trips = quoter.trips();
    graph = trips.planner().graph();
    starts = quoter.places().offBoard().stream().flatMapToInt(graph::startsAt).distinct().toArray();
    columns = new int[graph.nodeCount()];
    Arrays.fill(columns, Network.NONE);
    for (int i = 0; i < starts.length; i++) {
      columns[starts[i]] = i;
    }
  }

  public Tickets tickets() {
    return trips.tickets();
  }

  public Budget budget() {
    return quoter.budget();
  }

  /** The answer may be read once {@link #finish} has run. */
  public Price ask(String origin, String destination, String segment, String time) {
    try {
      String period = quoter.places().period(time, origin);
      trips.matched().requireSegment(segment);
      return ask(
          quoter.places().findQuickly("origin", origin, period),
          quoter.places().findQuickly("destination", destination, period),
          segment);
    } catch (QuoteException e) {
      return Price.refused(e.field() + ": " + e.getMessage());
    }
  }

  private Price ask(List<Spot> origins, List<Spot> destinations, String segment) {
    if (origins.stream().anyMatch(destinations::contains)) {
      return SAME;
    }
    MatchedTrips matched = trips.matched();
    Optional<Match> match =
        matched.match(
            origins, destinations, segment, pair -> groups.computeIfAbsent(pair, matched::served));
    if (match.isPresent() && match.get().isNear()) {
      return price(match.get().offer().ways());
    }
    double onFoot = trips.planner().wholeWalkCost(origins.get(0), destinations.get(0));
    List<Access> from = trips.planner().accesses(origins);
    List<Access> to = trips.planner().accesses(destinations);
    if (match.isEmpty() && Double.isInfinite(onFoot) && from.size() == 1 && to.size() == 1) {
      return later(new Ends(graph.start(from.get(0)), graph.end(to.get(0))));
    }
    int[] first = from.stream().mapToInt(graph::start).toArray();
    Ends best = new Ends(Network.NONE, Network.NONE);
    double least = Double.POSITIVE_INFINITY;
    for (Access last : to) {
      int end = graph.end(last);
      float[] costs = end == Network.NONE ? null : costsTo(end);
      for (int i = 0; costs != null && i < first.length; i++) {
        if (first[i] != Network.NONE && columns[first[i]] != Network.NONE) {
          double cost = from.get(i).cost() + costs[columns[first[i]]] + last.cost();
          if (cost < least) {
            least = cost;
            best = new Ends(first[i], end);
          }
        }
      }
    }
    if (match.isPresent() && matched.suits(match.get().offer(), Math.min(least, onFoot))) {
      return price(match.get().offer().ways());
    }
    return TripPlanner.walks(onFoot, least) ? WALK : later(best);
  }

  private float[] costsTo(int end) {
    float[] costs = costsTo.get(end);
    if (costs == null) {
      TripGraph.Toward tree = graph.toward(end);
      costs = new float[starts.length];
      for (int i = 0; i < starts.length; i++) {
        costs[i] = (float) tree.cost().applyAsDouble(starts[i]);
      }
      if ((long) Float.BYTES * starts.length * costsTo.size() < MOST_COST_BYTES) {
        costsTo.put(end, costs);
      }
    }
    return costs;
  }

  private Price later(Ends ends) {
    return ends.start() == Network.NONE || ends.end() == Network.NONE
        ? NONE
        : pending.computeIfAbsent(ends, unused -> Price.refused(NO_WAY));
  }

  private Price price(List<Itinerary> ways) {
    return known.computeIfAbsent(ways.stream().map(tickets()::of).distinct().toList(), Price::of);
  }

  /** Follows the ways outside the matching, destination by destination. */
  public void finish(StopSignal stop) {
    costsTo.clear();
    pending.entrySet().stream()
        .collect(groupingBy(each -> each.getKey().end()))
        .entrySet()
        .parallelStream()
        .forEach(
            toThere -> {
              stop.throwIfRaised();
              TripGraph.Toward tree = graph.toward(toThere.getKey());
              Ways<Integer> ways = trips.planner().ways(tree.strategy());
              for (Map.Entry<Ends, Price> trip : toThere.getValue()) {
                int start = trip.getKey().start();
                if (Double.isFinite(tree.cost().applyAsDouble(start))) {
                  trip.getValue().tickets =
                      price(ways.from(start).stream().map(Ways.Way::itinerary).toList()).tickets;
                }
              }
            });
    pending.clear();
  }
}
