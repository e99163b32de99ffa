package io.maas.network.gtfs;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Journey;
import io.maas.network.TodaysAssignment.Path;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Costs;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import io.maas.network.lines.StationSides;
import io.maas.v1.Node;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Fits the fares of links to a table of zones or distances, by non-negative least squares. A ride
 * pays a fare for the station where it starts, and one for each hop. Lines of one fare group share
 * those, so that no fare draws travelers from one to another. The rides that count are those on
 * today's paths, and, far less, a sample of all direct ones.
 */
final class FareFit {
  /** A link of a fitted route. A boarding link has its station at both ends. */
  private record Hop(Route route, FareRule rule, Stop from, Stop to, Role role) {
    private List<Object> variable() {
      return List.of(rule.fare().group(), from.id(), to.id(), role);
    }
  }

  /** What a link is to a ticket. */
  private enum Role {
    RIDE,
    ENTRY,
    TRANSFER
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Ride(int[] variables, double price, double weight) {}

  /** Fares move paths a little, so the fit is made again on the new ones. */
  private static final int ROUNDS = 3;

  /** Of coordinate descent. More change the error by under a hundredth. */
  private static final int SWEEPS = 100;

  /** The weight of all direct rides together, over that of the demand. */
  private static final double SAMPLE_WEIGHT = 0.01;

  /** The lengths that are sampled from each call, at most. */
  private static final int SAMPLE_LENGTHS = 6;

  /** A mean error above this share of the mean fare is a warning. */
  private static final double POOR_FIT = 0.2;

  private final Draft draft;
  private final Map<String, Hop> hops;
  private final Map<List<Object>, Integer> numbers = new HashMap<>();
  private final List<Hop> examples = new ArrayList<>();
  private final double[] fares;
  private double unpriced;

  /** {@code hops} are by the id of their link. */
  private FareFit(Draft draft, Map<String, Hop> hops) {
    this.draft = draft;
    this.hops = hops;
    // Entries come last, so that each sweep ends with the revenue right.
    for (Role role : List.of(Role.RIDE, Role.ENTRY)) {
      for (Hop hop : hops.values()) {
        if (hop.role() == role && numbers.putIfAbsent(hop.variable(), numbers.size()) == null) {
          examples.add(hop);
        }
      }
    }
    fares =
        examples.stream()
            .mapToDouble(hop -> hop.role() == Role.ENTRY ? hop.rule().fare().boarding() : 0)
            .toArray();
  }

  /** Replaces the fares on the links of those routes that have a table. */
  static void post(Draft draft, List<FeedLine> lines, Map<Route, FareRule> rules, Issues issues) {
    Map<String, Route> routes = new HashMap<>();
    Map<String, Stop> stations = new HashMap<>();
    for (FeedLine line : lines) {
      line.patterns().forEach((id, pattern) -> routes.put(id, pattern.route()));
      line.stations().forEach(station -> stations.put(station.id(), station));
    }
    draft.nodes().stream()
        .filter(Node::hasStation)
        .forEach(node -> stations.put(node.getId(), stations.get(node.getStation())));
    Map<String, String> sides = StationSides.of(draft.network());
    Map<String, Hop> hops = new LinkedHashMap<>();
    for (TransitLink link : draft.transitLinks()) {
      Route route = requireNonNull(routes.get(link.getPattern()));
      FareRule rule = rules.get(route);
      if (rule != null && rule.table().isPresent()) {
        Stop from = requireNonNull(stations.get(link.getFromNode()));
        Stop to = requireNonNull(stations.get(link.getToNode()));
        Role boarding =
            sides.getOrDefault(link.getFromNode(), link.getFromNode()).equals(from.id())
                ? Role.ENTRY
                : Role.TRANSFER;
        hops.put(
            link.getId(),
            new Hop(route, rule, from, to, link.getBoarding() ? boarding : Role.RIDE));
      }
    }
    if (!hops.isEmpty()) {
      new FareFit(draft, hops).post(issues);
    }
  }

  private void post(Issues issues) {
    List<Ride> sample = directRides();
    fit(sample);
    List<Ride> demand = todaysRides();
    for (int round = 0; round < ROUNDS && !demand.isEmpty(); round++) {
      double weight =
          SAMPLE_WEIGHT
              * demand.stream().mapToDouble(Ride::weight).sum()
              / Math.max(1, sample.size());
      fit(
          Stream.concat(
                  demand.stream(),
                  sample.stream().map(ride -> new Ride(ride.variables(), ride.price(), weight)))
              .toList());
      demand = todaysRides();
    }
    report(demand.isEmpty() ? sample : demand, !demand.isEmpty(), issues);
  }

  private List<Ride> directRides() {
    Map<String, List<Hop>> byPattern = new LinkedHashMap<>();
    for (TransitLink link : draft.transitLinks()) {
      Hop hop = hops.get(link.getId());
      if (hop != null && hop.role() != Role.TRANSFER) {
        byPattern.computeIfAbsent(link.getPattern(), id -> new ArrayList<>()).add(hop);
      }
    }
    List<Ride> rides = new ArrayList<>();
    for (List<Hop> pattern : byPattern.values()) {
      for (int i = 0; i < pattern.size(); i++) {
        if (pattern.get(i).role() == Role.ENTRY) {
          List<Hop> ahead =
              pattern.subList(i, pattern.size()).stream()
                  .filter(hop -> hop.role() == Role.RIDE)
                  .toList();
          for (int length = ahead.size(); length > 0; length -= 1 + ahead.size() / SAMPLE_LENGTHS) {
            add(
                Stream.concat(Stream.of(pattern.get(i)), ahead.stream().limit(length)).toList(),
                1,
                rides);
          }
        }
      }
    }
    return rides;
  }

  private List<Ride> todaysRides() {
    unpriced = 0;
    TodaysAssignment today = new TodaysAssignment(draft.network().build(), 1);
    List<Pair> pairs = new ArrayList<>(draft.trips().keySet());
    pairs.sort(comparing(Pair::destination).thenComparing(Pair::origin));
    Map<List<String>, Double> riders = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      double trips = draft.trips().getOrDefault(pair, 0.0);
      for (Path path :
          today.between(pair.origin(), pair.destination()).map(Journey::paths).orElse(List.of())) {
        tickets(path).forEach(ticket -> riders.merge(ticket, trips * path.share(), Double::sum));
      }
    }
    List<Ride> rides = new ArrayList<>();
    riders.forEach((links, count) -> add(links.stream().map(hops::get).toList(), count, rides));
    return rides;
  }

  /** The ids of the links that each ticket is used on. */
  private List<List<String>> tickets(Path path) {
    List<List<String>> tickets = new ArrayList<>();
    for (TransitLink link : path.links()) {
      Hop hop = hops.get(link.getId());
      if (hop != null) {
        if (hop.role() == Role.ENTRY) {
          tickets.add(new ArrayList<>());
        }
        tickets.get(tickets.size() - 1).add(link.getId());
      }
    }
    return tickets;
  }

  private void add(List<Hop> ticket, double weight, List<Ride> rides) {
    FareRule rule = ticket.get(0).rule();
    int[] variables =
        ticket.stream()
            .filter(hop -> hop.role() != Role.TRANSFER)
            .mapToInt(hop -> requireNonNull(numbers.get(hop.variable())))
            .toArray();
    rule.table()
        .orElseThrow()
        .ticket(
            ticket.stream().map(Hop::route).distinct().toList(),
            ticket.stream().map(Hop::to).toList())
        .ifPresentOrElse(
            found -> rides.add(new Ride(variables, rule.exchangeRate() * found.price(), weight)),
            () -> unpriced += weight);
  }

  /** By coordinate descent from the present fares, which it then puts on the links. */
  private void fit(List<Ride> rides) {
    List<List<Integer>> users =
        Stream.<List<Integer>>generate(ArrayList::new).limit(fares.length).toList();
    for (int i = 0; i < rides.size(); i++) {
      for (int variable : rides.get(i).variables()) {
        users.get(variable).add(i);
      }
    }
    int[][] columns =
        users.stream().map(own -> own.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    double[] weights = rides.stream().mapToDouble(Ride::weight).toArray();
    double[] errors = rides.stream().mapToDouble(this::error).toArray();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int variable = 0; variable < fares.length; variable++) {
        double slope = 0;
        double curvature = 0;
        for (int ride : columns[variable]) {
          slope += weights[ride] * errors[ride];
          curvature += weights[ride];
        }
        double step = curvature > 0 ? Math.max(-fares[variable], -slope / curvature) : 0;
        fares[variable] += step;
        for (int ride : columns[variable]) {
          errors[ride] += step;
        }
      }
    }
    draft.replaceTransitLinks(
        link -> {
          Hop hop = hops.get(link.getId());
          Integer variable = hop == null ? null : numbers.get(hop.variable());
          return variable == null
              ? link
              : link.toBuilder().setPostedFare(Costs.round(fares[variable])).build();
        });
  }

  private double error(Ride ride) {
    return Arrays.stream(ride.variables()).mapToDouble(variable -> fares[variable]).sum()
        - ride.price();
  }

  private void report(List<Ride> rides, boolean ofDemand, Issues issues) {
    double count = rides.stream().mapToDouble(Ride::weight).sum();
    if (count == 0 || unpriced > 0) {
      String which = count == 0 ? "any ride" : Words.count(unpriced, "trip");
      issues.warning(
          "RIDE_WITHOUT_FARE",
          "The feed's rules give no fare for "
              + which
              + ". Such rides pay what their links ask. Check zone_id in stops.txt.");
    }
    if (count == 0) {
      return;
    }
    double table = rides.stream().mapToDouble(ride -> ride.weight() * ride.price()).sum();
    double excess = rides.stream().mapToDouble(ride -> ride.weight() * error(ride)).sum();
    double miss = rides.stream().mapToDouble(ride -> ride.weight() * Math.abs(error(ride))).sum();
    String text =
        "Links are fitted to the table of fares. Over %s, the mean error is %s on a mean fare of %s, and they would pay %s for the table's %s."
            .formatted(
                ofDemand ? "the trips that have a path today" : "a sample of direct rides",
                Words.amount(miss / count),
                Words.amount(table / count),
                Words.amount(Math.rint(table + excess)),
                Words.amount(Math.rint(table)));
    if (miss > POOR_FIT * table) {
      issues.warning("FARE_FIT", text);
    } else {
      issues.assumed("FARE_FIT", text);
    }
  }
}
