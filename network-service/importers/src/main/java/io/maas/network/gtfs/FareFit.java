package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Journey;
import io.maas.network.TodaysAssignment.Path;
import io.maas.network.gtfs.FaredLinks.Hop;
import io.maas.network.gtfs.FaredLinks.Role;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Costs;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Holds the links' fares against the feed's rules, and says how far off they are. Where fares go by
 * zone or hour it first fits them, by non-negative least squares: a ride pays a fare for the
 * station where it starts, and one for each hop. Routes of one kind share those, so that no fare
 * draws travelers from one to another. The journeys that count are those on today's paths, and, far
 * less, a sample of all.
 */
final class FareFit {
  /**
   * A journey that the feed prices.
   *
   * @param fixed the fares of its links that are not fitted
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Priced(Hop first, Hop last, int[] variables, double fixed, double price) {}

  private record Ride(Priced journey, double weight) {}

  /**
   * The weight of the sample over that of the demand, in each round. Fares move paths a little, so
   * the fit is made again on the new ones.
   */
  private static final double[] SAMPLE_WEIGHTS = {0.01, 0.01, 1e-5};

  /** Of coordinate descent. On a city, more change the error by under a hundredth. */
  private static final int FEWEST_SWEEPS = 100;

  /**
   * A small table gets the sweeps that this many terms allow, which makes it exact if it can be.
   */
  private static final int TERMS = 2_000_000;

  /** A mean error above this share of the mean fare is a warning. */
  private static final double POOR_FIT = 0.01;

  /** An error below half a cent is none. */
  private static final double NO_ERROR = 0.005;

  private final Draft draft;
  private final FaredLinks links;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Map<List<String>, Optional<Priced>> journeys = new HashMap<>();
  private final double[] fares;
  private double unpriced;

  private FareFit(Draft draft, FaredLinks links) {
    this.draft = draft;
    this.links = links;
    Map<List<Object>, Integer> numbers = new HashMap<>();
    List<Double> starts = new ArrayList<>();
    // Entries come last, so that each sweep ends with the revenue right.
    for (Hop hop : links.all().stream().sorted(comparing(Hop::role)).toList()) {
      if (hop.role() == Role.TRANSFER
          ? hop.source().fittedTransfers().contains(hop.group())
          : hop.source().fitted()) {
        if (numbers.putIfAbsent(variable(hop), numbers.size()) == null) {
          starts.add(hop.postedFare());
        }
        variables.put(hop.link(), numbers.get(variable(hop)));
      }
    }
    fares = starts.stream().mapToDouble(fare -> fare).toArray();
  }

  private static List<Object> variable(Hop hop) {
    FeedFares table = hop.source().table();
    return hop.role() == Role.TRANSFER
        ? List.of(hop.source().kind(), hop.group())
        : List.of(
            hop.source().kind(),
            hop.from().stop().id(),
            hop.to().stop().id(),
            table.zones(hop.from().platform()),
            table.zones(hop.to().platform()),
            // A peak express has other hours, and so another mean fare, than the local beside it.
            table.isTimed() && hop.role() == Role.ENTRY ? hop.link() : "");
  }

  /** Replaces the fares on the links that are fitted. */
  static void post(
      Draft draft,
      List<FeedLine> lines,
      Map<Route, FareRule> rules,
      TimeWindow window,
      Issues issues) {
    if (rules.values().stream().anyMatch(rule -> rule.source().isPresent())) {
      new FareFit(draft, new FaredLinks(draft.network(), lines, rules, window)).post(issues);
    }
  }

  private void post(Issues issues) {
    List<Ride> sample = new ArrayList<>();
    SampleJourneys.of(links).forEach(journey -> add(journey, 1, sample));
    fit(sample);
    List<Ride> demand = draft.trips().isEmpty() ? List.of() : todaysRides();
    for (int i = 0; i < SAMPLE_WEIGHTS.length && !demand.isEmpty() && fares.length > 0; i++) {
      double weight = SAMPLE_WEIGHTS[i] * count(demand) / Math.max(1, sample.size());
      fit(
          Stream.concat(demand.stream(), sample.stream().map(one -> new Ride(one.journey, weight)))
              .toList());
      demand = todaysRides();
    }
    report(demand.isEmpty() ? sample : demand, !demand.isEmpty(), issues);
  }

  private static double count(List<Ride> rides) {
    return rides.stream().mapToDouble(Ride::weight).sum();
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
        Map<FeedFares, List<String>> byTable = new LinkedHashMap<>();
        for (TransitLink link : path.links()) {
          Hop hop = links.get(link.getId());
          if (hop != null) {
            byTable.computeIfAbsent(hop.source().table(), t -> new ArrayList<>()).add(hop.link());
          }
        }
        byTable.values().forEach(ids -> riders.merge(ids, trips * path.share(), Double::sum));
      }
    }
    List<Ride> rides = new ArrayList<>();
    riders.forEach(
        (ids, count) ->
            add(
                ids.stream().map(id -> Objects.requireNonNull(links.get(id))).toList(),
                count,
                rides));
    return rides;
  }

  private void add(List<Hop> journey, double weight, List<Ride> rides) {
    journeys
        .computeIfAbsent(journey.stream().map(Hop::link).toList(), ids -> priced(journey))
        .ifPresentOrElse(found -> rides.add(new Ride(found, weight)), () -> unpriced += weight);
  }

  private Optional<Priced> priced(List<Hop> journey) {
    int[] own =
        journey.stream()
            .mapToInt(hop -> variables.getOrDefault(hop.link(), -1))
            .filter(variable -> variable >= 0)
            .toArray();
    double fixed =
        journey.stream()
            .filter(hop -> !variables.containsKey(hop.link()))
            .mapToDouble(Hop::postedFare)
            .sum();
    Hop last = journey.get(journey.size() - 1);
    return links.price(journey).stream()
        .mapToObj(price -> new Priced(journey.get(0), last, own, fixed, price))
        .findFirst();
  }

  /** By coordinate descent from the present fares, which it then puts on the links. */
  private void fit(List<Ride> rides) {
    List<List<Integer>> users =
        Stream.<List<Integer>>generate(ArrayList::new).limit(fares.length).toList();
    long terms = fares.length + 1L;
    for (int i = 0; i < rides.size(); i++) {
      for (int variable : rides.get(i).journey.variables) {
        users.get(variable).add(i);
        terms++;
      }
    }
    int[][] columns =
        users.stream().map(own -> own.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    double[] weights = rides.stream().mapToDouble(Ride::weight).toArray();
    double[] errors = rides.stream().mapToDouble(this::error).toArray();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < Math.max(FEWEST_SWEEPS, TERMS / terms); sweep++) {
      moved = false;
      for (int variable = 0; variable < fares.length; variable++) {
        double slope = 0;
        double curvature = 0;
        for (int ride : columns[variable]) {
          slope += weights[ride] * errors[ride];
          curvature += weights[ride];
        }
        double step = curvature > 0 ? Math.max(-fares[variable], -slope / curvature) : 0;
        fares[variable] += step;
        moved |= Math.abs(step) > 1e-10;
        for (int ride : columns[variable]) {
          errors[ride] += step;
        }
      }
    }
    Arrays.setAll(fares, variable -> Costs.round(fares[variable]));
    draft.replaceTransitLinks(
        link -> {
          Integer variable = variables.get(link.getId());
          return variable == null ? link : link.toBuilder().setPostedFare(fares[variable]).build();
        });
  }

  private double error(Ride ride) {
    Priced journey = ride.journey;
    return Arrays.stream(journey.variables).mapToDouble(variable -> fares[variable]).sum()
        + journey.fixed
        - journey.price;
  }

  private void report(List<Ride> rides, boolean ofDemand, Issues issues) {
    double count = count(rides);
    if (count == 0 || unpriced > 0) {
      String which = count == 0 ? "any ride" : Words.count(unpriced, ofDemand ? "trip" : "ride");
      issues.warning(
          "RIDE_WITHOUT_FARE",
          "The feed's rules give no fare for "
              + which
              + ". Such rides pay what their links ask. Check the stops' zones or areas, and the timeframes.");
    }
    if (count == 0) {
      return;
    }
    double table = rides.stream().mapToDouble(ride -> ride.weight * ride.journey.price).sum();
    double excess = rides.stream().mapToDouble(ride -> ride.weight * error(ride)).sum();
    double miss = rides.stream().mapToDouble(ride -> ride.weight * Math.abs(error(ride))).sum();
    String text =
        "%s Over %s, the mean error is %s on a mean fare of %s, and they would pay %s for the table's %s."
            .formatted(
                fares.length > 0
                    ? "Links are fitted to the table of fares."
                    : "Links post the table's fares, with no limit on transfers in number or time.",
                ofDemand ? "the trips that have a path today" : "a sample of rides",
                Words.amount(miss / count),
                Words.amount(table / count),
                Words.amount(Math.rint(table + excess)),
                Words.amount(Math.rint(table)));
    Ride worst = Collections.max(rides, comparingDouble(ride -> Math.abs(error(ride))));
    if (Math.abs(error(worst)) > NO_ERROR) {
      text +=
          " The furthest off is from %s to %s, at %s for the table's %s."
              .formatted(
                  quote(worst.journey.first.from().stop().id()),
                  quote(worst.journey.last.to().stop().id()),
                  Words.amount(worst.journey.price + error(worst)),
                  Words.amount(worst.journey.price));
    }
    if (miss > POOR_FIT * table && miss > NO_ERROR * count) {
      issues.warning("FARE_FIT", text);
      draft.assume("fares", text);
    } else {
      issues.assumed("FARE_FIT", text);
    }
  }
}
