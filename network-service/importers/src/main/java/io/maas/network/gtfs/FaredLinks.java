package io.maas.network.gtfs;

import static java.util.Objects.requireNonNull;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.FeedFares.Leg;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.lines.StationSides;
import io.maas.v1.Node;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The links whose fares come from a feed, and what the feed charges for a journey along them. */
final class FaredLinks {
  enum Role {
    RIDE,
    TRANSFER,
    ENTRY
  }

  /**
   * One link. A boarding link has its call at both ends.
   *
   * @param group for a transfer, the fare group of the ride before it
   */
  record Hop(
      String link,
      TripPattern pattern,
      FareRule rule,
      Role role,
      Call from,
      Call to,
      String group,
      double postedFare) {
    FareRule.Source source() {
      return rule.source().orElseThrow();
    }
  }

  private final TimeWindow window;
  private final Map<String, Hop> hops = new LinkedHashMap<>();
  private final Map<String, List<Hop>> byPattern = new LinkedHashMap<>();
  private final IdentityHashMap<TripPattern, int[]> starts = new IdentityHashMap<>();

  FaredLinks(
      ScenarioOrBuilder network,
      List<FeedLine> lines,
      Map<Route, FareRule> rules,
      TimeWindow window) {
    this.window = window;
    Map<String, TripPattern> patterns = new HashMap<>();
    lines.forEach(line -> patterns.putAll(line.patterns()));
    Map<String, String> stations = new HashMap<>();
    network.getNodesList().stream()
        .filter(Node::hasStation)
        .forEach(node -> stations.put(node.getId(), node.getStation()));
    Map<String, String> sides = StationSides.of(network);
    Map<String, String> groups = new HashMap<>();
    for (TransitLink link : network.getTransitLinksList()) {
      TripPattern pattern = patterns.get(link.getPattern());
      FareRule rule = pattern == null ? null : rules.get(pattern.route());
      if (rule != null) {
        groups.put(link.getToNode(), rule.fare().group());
      }
    }
    // The first pass reaches the paid areas where rides end, and the second those a walk away.
    for (int pass = 0; pass < 2; pass++) {
      for (WalkLink walk : network.getWalkLinksList()) {
        String group = groups.get(sides.getOrDefault(walk.getFromNode(), walk.getFromNode()));
        String area = sides.getOrDefault(walk.getToNode(), walk.getToNode());
        if (group != null && stations.containsKey(area)) {
          groups.putIfAbsent(area, group);
        }
      }
    }
    Map<String, Integer> reached = new HashMap<>();
    for (TransitLink link : network.getTransitLinksList()) {
      TripPattern pattern = patterns.get(link.getPattern());
      FareRule rule = pattern == null ? null : rules.get(pattern.route());
      if (pattern == null || rule == null || rule.source().isEmpty()) {
        continue;
      }
      // A pattern's links are in the order of its calls.
      int call = reached.getOrDefault(link.getPattern(), 0);
      String tail = sides.getOrDefault(link.getFromNode(), link.getFromNode());
      Role role = stations.containsKey(tail) ? Role.TRANSFER : Role.ENTRY;
      if (!link.getBoarding()) {
        if (requireNonNull(stations.get(tail)).equals(stations.get(link.getToNode()))) {
          continue;
        }
        role = Role.RIDE;
        reached.put(link.getPattern(), call + 1);
      }
      Hop hop =
          new Hop(
              link.getId(),
              pattern,
              rule,
              role,
              pattern.calls().get(call),
              pattern.calls().get(role == Role.RIDE ? call + 1 : call),
              role == Role.TRANSFER ? groups.getOrDefault(tail, rule.fare().group()) : "",
              link.getPostedFare());
      hops.put(link.getId(), hop);
      byPattern.computeIfAbsent(link.getPattern(), id -> new ArrayList<>()).add(hop);
    }
  }

  @Nullable Hop get(String link) {
    return hops.get(link);
  }

  Collection<Hop> all() {
    return hops.values();
  }

  /** The links of each pattern, in order. */
  Collection<List<Hop>> patterns() {
    return byPattern.values();
  }

  /**
   * What the feed charges, as a mean over the first ride's departures.
   *
   * @param journey links of one table, with a ride after each boarding
   */
  OptionalDouble price(List<Hop> journey) {
    Hop first = journey.get(0);
    FeedFares table = first.source().table();
    List<Leg> legs = legs(journey);
    Map<Object, OptionalDouble> prices = new HashMap<>();
    List<OptionalDouble> each = new ArrayList<>();
    for (int start : starts(first.pattern)) {
      // A late trip's riders stand for those of the early trip that the window lacks.
      int boarding =
          window.start()
              + Math.floorMod(
                  start + seconds(first.from.minutes()) - window.start(),
                  window.end() - window.start());
      List<Leg> timed = legs.stream().map(leg -> leg.later(boarding)).toList();
      each.add(prices.computeIfAbsent(table.moment(timed), moment -> table.price(timed)));
      if (!table.isTimed()) {
        break;
      }
    }
    return each.stream()
        .flatMapToDouble(OptionalDouble::stream)
        .map(price -> first.source().exchangeRate() * price)
        .average();
  }

  private int[] starts(TripPattern pattern) {
    // Part of a period of frequencies.txt may hold no whole departure.
    return starts.computeIfAbsent(
        pattern, first -> first.starts().length > 0 ? first.starts() : new int[] {window.start()});
  }

  /** Timed from the first boarding, with half a headway for each change. */
  private List<Leg> legs(List<Hop> journey) {
    List<Leg> legs = new ArrayList<>();
    int time = 0;
    for (int i = 0; i < journey.size(); ) {
      Hop first = journey.get(i);
      if (first.role != Role.RIDE) {
        time += i == 0 ? 0 : halfHeadway(first.pattern);
        i++;
      }
      int departure = time;
      List<Stop> stops = new ArrayList<>(List.of(first.from.platform()));
      // Who stays seated onto another kind of route starts a leg.
      for (; i < journey.size() && continues(first, journey.get(i)); i++) {
        stops.add(journey.get(i).to.platform());
        time += seconds(journey.get(i).to.minutes() - journey.get(i).from.minutes());
      }
      legs.add(new Leg(first.pattern.route(), stops, departure, time));
    }
    return legs;
  }

  private static boolean continues(Hop first, Hop next) {
    return next.role == Role.RIDE && next.source().kind().equals(first.source().kind());
  }

  private int halfHeadway(TripPattern pattern) {
    int[] times = starts(pattern);
    return times.length < 2
        ? (window.end() - window.start()) / 2
        : (times[times.length - 1] - times[0]) / (times.length - 1) / 2;
  }

  private static int seconds(double minutes) {
    return (int) Math.round(ServiceTime.MINUTE * minutes);
  }
}
