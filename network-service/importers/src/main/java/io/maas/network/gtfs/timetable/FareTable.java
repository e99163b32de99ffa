package io.maas.network.gtfs.timetable;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The tickets of GTFS Fares v1, and the rules that say which rides each is good for. A journey buys
 * the cheapest tickets that cover its legs in turn.
 */
public final class FareTable implements FeedFares {
  /** For a number of transfers or of seconds. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * One ticket.
   *
   * @param agency empty: any
   * @param mostTransfers the further boardings that it is good for
   * @param seconds from the first boarding to the last, at most
   */
  public record Ticket(
      String id, double price, String currency, String agency, int mostTransfers, int seconds) {
    /** With no transfer, one, or any number. */
    public Ticket(
        String id,
        double price,
        String currency,
        String agency,
        boolean transfers,
        boolean bounded) {
      this(id, price, currency, agency, transfers ? (bounded ? 1 : UNLIMITED) : 0, UNLIMITED);
    }

    public boolean transfers() {
      return mostTransfers > 0;
    }

    /** Whether its transfers end, in number or in time. */
    public boolean bounded() {
      return transfers() && (mostTransfers < UNLIMITED || seconds < UNLIMITED);
    }
  }

  /** An empty route or zone stands for any. A ticket with zones to contain must pass just those. */
  public record Rule(
      Ticket ticket, String route, String origin, String destination, Set<String> contains) {
    boolean isZoned() {
      return !origin.isEmpty() || !destination.isEmpty() || !contains.isEmpty();
    }

    /** Whether it names no route and no zone. */
    public boolean isGeneral() {
      return route.isEmpty() && !isZoned();
    }

    boolean covers(Route other) {
      return (route.isEmpty() || route.equals(other.id()))
          && (ticket.agency().isEmpty() || ticket.agency().equals(other.agency().getId()));
    }
  }

  private final List<Rule> rules;
  private final Map<List<String>, List<Rule>> byEnds;
  private final Map<String, Set<String>> zonesOfStop;
  private final Map<String, List<Rule>> byRoute = new HashMap<>();

  /** Whether each fare is from a zone to a zone, with any transfers, as behind a metro's gates. */
  private final boolean gated;

  /** {@code zonesOfStop} is by the id of a platform's node. */
  public FareTable(List<Rule> rules, Map<String, Set<String>> zonesOfStop) {
    this.rules = rules;
    this.zonesOfStop = zonesOfStop;
    gated =
        rules.stream()
            .allMatch(
                rule ->
                    !rule.origin().isEmpty()
                        && !rule.destination().isEmpty()
                        && rule.ticket().mostTransfers() == UNLIMITED);
    byEnds = rules.stream().collect(groupingBy(rule -> List.of(rule.origin(), rule.destination())));
  }

  /** The rules that may price a ride on the route. */
  public List<Rule> rules(Route route) {
    return byRoute.computeIfAbsent(
        route.id(), id -> rules.stream().filter(rule -> rule.covers(route)).toList());
  }

  /** Whether these rules price a ride by where it goes. */
  public static boolean areZoned(List<Rule> rules) {
    return rules.stream().anyMatch(Rule::isZoned);
  }

  /** The cheapest ticket for a ride on these routes past these stops. */
  public Optional<Ticket> ticket(Collection<Route> routes, List<Stop> stops) {
    return cheapest(fitting(routes, stops));
  }

  /** A ticket for anything counts only where no rule speaks of the ride. */
  public static Optional<Ticket> cheapest(List<Rule> rules) {
    return rules.stream()
        .min(
            comparing(Rule::isGeneral)
                .thenComparingDouble(rule -> rule.ticket().price())
                .thenComparing(rule -> rule.ticket().id()))
        .map(Rule::ticket);
  }

  @Override
  public OptionalDouble price(List<Leg> legs) {
    double through = gated ? onOneTicket(legs) : Double.POSITIVE_INFINITY;
    if (Double.isFinite(through)) {
      return OptionalDouble.of(through);
    }
    double[] least = new double[legs.size() + 1];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (int end = 1; end < least.length; end++) {
      for (int start = 0; start < end; start++) {
        least[end] = Math.min(least[end], least[start] + onOneTicket(legs.subList(start, end)));
      }
    }
    double price = least[legs.size()];
    return Double.isFinite(price) ? OptionalDouble.of(price) : OptionalDouble.empty();
  }

  /** Infinite if none is good for them all. */
  private double onOneTicket(List<Leg> legs) {
    int seconds = legs.get(legs.size() - 1).departure() - legs.get(0).departure();
    return fitting(
            legs.stream().map(Leg::route).toList(),
            legs.stream().flatMap(leg -> leg.stops().stream()).toList())
        .stream()
        .filter(rule -> legs.size() - 1 <= rule.ticket().mostTransfers())
        .filter(rule -> seconds <= rule.ticket().seconds())
        .filter(rule -> !rule.isGeneral() || legs.stream().noneMatch(leg -> undercuts(rule, leg)))
        .mapToDouble(rule -> rule.ticket().price())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A base fare without rules must not pay for the express, whose fare has them. */
  private boolean undercuts(Rule general, Leg leg) {
    return ticket(List.of(leg.route()), leg.stops())
        .filter(own -> general.ticket().price() < own.price())
        .isPresent();
  }

  /** The rules of the tickets that are good for these stops on each of the routes. */
  private List<Rule> fitting(Collection<Route> routes, List<Stop> stops) {
    Set<String> passed = stops.stream().flatMap(stop -> zones(stop).stream()).collect(toSet());
    List<Rule> fitting = new ArrayList<>();
    for (String origin : zonesOrAny(stops.get(0))) {
      for (String destination : zonesOrAny(stops.get(stops.size() - 1))) {
        byEnds.getOrDefault(List.of(origin, destination), List.of()).stream()
            .filter(rule -> rule.contains().isEmpty() || rule.contains().equals(passed))
            .filter(rule -> routes.stream().anyMatch(rule::covers))
            .forEach(fitting::add);
      }
    }
    for (Route route : routes) {
      Set<Ticket> good =
          fitting.stream().filter(rule -> rule.covers(route)).map(Rule::ticket).collect(toSet());
      fitting.removeIf(rule -> !good.contains(rule.ticket()));
    }
    return fitting;
  }

  @Override
  public List<Ticket> tickets(Route route) {
    return rules(route).stream().map(Rule::ticket).distinct().toList();
  }

  @Override
  public Object kind(Route route) {
    return rules(route).stream()
        .map(
            rule ->
                List.of(
                    rule.ticket().id(),
                    rule.isGeneral(),
                    rule.origin(),
                    rule.destination(),
                    rule.contains()))
        .collect(toSet());
  }

  @Override
  public boolean isFlat(Route route) {
    return !areZoned(rules(route));
  }

  @Override
  public Change change(Route from, Route to) {
    Set<Ticket> first = Set.copyOf(tickets(from));
    List<Ticket> shared = tickets(to).stream().filter(Ticket::transfers).toList();
    if (Collections.disjoint(first, shared)) {
      return Change.SEPARATE;
    }
    return first.equals(Set.copyOf(shared)) && kind(from).equals(kind(to))
        ? Change.THROUGH
        : Change.REDUCED;
  }

  @Override
  public Set<String> zones(Stop stop) {
    return zonesOfStop.getOrDefault(stop.id(), Set.of());
  }

  @Override
  public boolean isTimed() {
    return false;
  }

  @Override
  public Object moment(List<Leg> legs) {
    return List.of();
  }

  private List<String> zonesOrAny(Stop stop) {
    return Stream.concat(zones(stop).stream(), Stream.of("")).toList();
  }
}
