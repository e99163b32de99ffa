package io.maas.network.gtfs;

import static io.maas.network.importing.Words.amount;
import static io.maas.network.importing.Words.count;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Transfer;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Nearby.Neighbor;
import io.maas.network.importing.Setting;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Decides the walks: between stations, from where trips start and end, and to the roads. */
final class WalkLinkBuilder {
  /** In km. A transfer between the centers of two stations may go this far out of its way. */
  private static final double BETWEEN_CENTERS = 1;

  private record Access(Node station, double minutes) {}

  private final Draft draft;
  private final Stations stations;
  private final Assumptions assumptions;
  private final Issues issues;
  private final WalkLinks walks;
  private final double accessKm;

  /** The stations that lines call at. */
  private final SortedMap<String, Node> nodes = new TreeMap<>();

  /** For each station, bit 2n says that line n boards there, and bit 2n + 1 that it alights. */
  private final Map<String, BitSet> offers = new HashMap<>();

  WalkLinkBuilder(
      Draft draft, Stations stations, WalkLinks walks, Assumptions assumptions, Issues issues) {
    this.draft = draft;
    this.stations = stations;
    this.walks = walks;
    this.assumptions = assumptions;
    this.issues = issues;
    accessKm = assumptions.number(Setting.ACCESS_DISTANCE);
    List<TripPattern> patterns = stations.patterns();
    for (int line = 0; line < patterns.size(); line++) {
      for (Call call : patterns.get(line).calls()) {
        nodes.put(call.stop().id(), call.stop().node());
        BitSet offer = offers.computeIfAbsent(call.stop().id(), id -> new BitSet());
        offer.set(2 * line, call.boards() || offer.get(2 * line));
        offer.set(2 * line + 1, call.alights() || offer.get(2 * line + 1));
      }
    }
  }

  private boolean isStation(String id) {
    return nodes.containsKey(id);
  }

  /** Joins stations that have stops near each other, then applies the feeds' own rules. */
  void addTransfers(List<Transfer> rules) {
    double km = assumptions.number(Setting.TRANSFER_DISTANCE);
    Map<String, Node> stationOfStop = new HashMap<>();
    List<Node> served = new ArrayList<>();
    for (Stop stop : stations.served()) {
      stations
          .of(stop)
          .filter(s -> isStation(s.id()))
          .ifPresent(s -> stationOfStop.put(stop.id(), s.node()));
      served.add(stop.node());
    }
    Nearby nearby = new Nearby(served);
    Map<Node, Set<Node>> near = new LinkedHashMap<>();
    for (Node stop : served) {
      Node from = stationOfStop.get(stop.getId());
      for (Neighbor neighbor : nearby.within(stop, km)) {
        Node to = stationOfStop.get(neighbor.node().getId());
        if (from != null
            && to != null
            && Double.isFinite(walks.minutes(stop, neighbor.node(), km))) {
          near.computeIfAbsent(from, first -> new LinkedHashSet<>()).add(to);
        }
      }
    }
    near.forEach(
        (from, others) -> {
          for (Node to : others) {
            double reach = Earth.km(from, to) + BETWEEN_CENTERS;
            walks.add(from, to, walks.minutes(from, to, reach), Setting.TRANSFER_DISTANCE);
          }
        });
    Map<Pair, Double> ruled = new LinkedHashMap<>();
    for (Transfer rule : rules) {
      Node from = stationOfStop.get(rule.from().station().id());
      Node to = stationOfStop.get(rule.to().station().id());
      if (from != null && to != null && !from.equals(to)) {
        double minutes = rule.minutes().orElseGet(() -> allowedMinutes(from, to));
        ruled.merge(new Pair(from.getId(), to.getId()), minutes, Math::min);
      } else {
        rule.row().dropped("IDLE_TRANSFER", "This transfer joins no two stations with service.");
      }
    }
    ruled.forEach(walks::set);
    String text = "Stops within %s km of each other allow a transfer on foot: %s.";
    issues.assumed("TRANSFERS", text.formatted(amount(km), count(walks.count(), "walk link")));
  }

  /** A feed knows of passages that the streets lack. */
  private double allowedMinutes(Node from, Node to) {
    double minutes = walks.minutes(from, to, Earth.km(from, to) + BETWEEN_CENTERS);
    return Double.isFinite(minutes) ? minutes : walks.straightMinutes(from, to);
  }

  /** Joins each place to the nearest station of every line in reach. Riding beats walking on. */
  void addAccess(List<Node> places) {
    Nearby nearby = new Nearby(nodes.values());
    List<Node> beyond = new ArrayList<>();
    for (Node place : places) {
      BitSet reached = new BitSet();
      List<Access> inReach =
          nearby.within(place, accessKm).stream()
              .map(near -> new Access(near.node(), walks.minutes(place, near.node(), accessKm)))
              .filter(access -> Double.isFinite(access.minutes()))
              .sorted(comparingDouble(Access::minutes))
              .toList();
      for (Access access : inReach) {
        int before = reached.cardinality();
        reached.or(offers.getOrDefault(access.station().getId(), reached));
        if (reached.cardinality() > before) {
          walks.addBothWays(place, access.station(), access.minutes(), Setting.ACCESS_DISTANCE);
        }
      }
      if (reached.isEmpty()) {
        beyond.add(place);
      }
    }
    String reach = amount(accessKm);
    if (!places.isEmpty()) {
      String text = "From %s, travelers walk to the nearest stop of each line within %s km.";
      issues.assumed("ACCESS", text.formatted(count(places.size(), "place"), reach));
    }
    if (!beyond.isEmpty() && !nearby.isEmpty()) {
      Node first = beyond.get(0);
      double km = nearby.nearest(first, 1).get(0).km();
      issues.warning(
          "NO_STOP_IN_REACH",
          "No stop is within %s km of %s. The first, %s, is %s km from one%s. %s"
              .formatted(
                  reach,
                  count(beyond.size(), "place"),
                  quote(first.getId()),
                  amount(km),
                  km <= accessKm ? ", but further on foot" : "",
                  beyond.size() == places.size() && km > accessKm
                      ? "Check that longitude and latitude are not swapped."
                      : "Raise access_distance to reach more."));
    }
  }

  /** Joins each station to its nearest road node, if there are roads. */
  void addRoads() {
    if (draft.roadNodes().isEmpty() && draft.roads().stream().allMatch(road -> road.km() == 0)) {
      return;
    }
    Nearby roads = new Nearby(draft.roadNodes().stream().filter(n -> !n.getNoThrough()).toList());
    int joined = 0;
    for (Node station : nodes.values()) {
      List<Neighbor> near = roads.within(station, accessKm);
      if (!near.isEmpty()) {
        Node road = near.get(0).node();
        walks.addBothWays(
            station, road, walks.straightMinutes(station, road), Setting.ACCESS_DISTANCE);
        joined++;
      }
    }
    String text =
        "%s of %s joined to the nearest road node within %s km."
            .formatted(amount(joined), count(nodes.size(), "station"), amount(accessKm));
    if (joined == 0) {
      String hint = " The roads need longitudes and latitudes in the same area.";
      issues.warning("ROADS_APART", text + hint);
    } else {
      issues.assumed("ROAD_ACCESS", text);
    }
  }

  /** Without roads, a trip no longer than the walks to and from a line may be walked whole. */
  void addShortTrips() {
    int before = walks.count();
    for (Pair pair : draft.trips().keySet().stream().sorted(comparing(Pair::origin)).toList()) {
      Node from = draft.node(pair.origin()).orElse(Node.getDefaultInstance());
      Node to = draft.node(pair.destination()).orElse(Node.getDefaultInstance());
      boolean offStops = from.getNoThrough() || to.getNoThrough();
      if (offStops && Earth.holds(from) && Earth.holds(to) && Earth.km(from, to) <= 2 * accessKm) {
        walks.add(from, to, walks.minutes(from, to, 2 * accessKm), Setting.ACCESS_DISTANCE);
      }
    }
    if (walks.count() > before) {
      String text = "Trips of up to %s km from or to a place may be walked all the way: %s.";
      String links = count(walks.count() - before, "walk link");
      issues.assumed("SHORT_TRIPS", text.formatted(amount(2 * accessKm), links));
    }
  }
}
