package io.maas.network.demand;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.model.GreatCircle;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Driving;
import io.maas.network.importing.Driving.Drive;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.v1.Node;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * A production-constrained gravity model: a zone's residents travel to the other zones in
 * proportion to jobs * exp(-distance / gravity_distance). It works on the zones as given, so
 * merging changes no trip but its ends. That takes O(zones^2) time, so where many zones are merged,
 * the jobs of each merged zone are pooled in the cells of a fine grid.
 */
final class GravityModel {
  /** A zone's node, with who lives and works there. */
  record Zone(Node node, double population, double jobs) {}

  /**
   * Jobs at one place in one merged zone. {@code unit} is on the unit sphere, or empty in a plane.
   * Trips from that same zone end at {@code otherCenter}.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Attractor(Node node, double[] unit, double jobs, int center, int otherCenter) {}

  /** Above this many zones with jobs, those are pooled into about this many cells. */
  private static final int MOST_ATTRACTORS = 2000;

  /** The finest grid, over gravity_distance. Pooling errs by the square of this. */
  private static final double FINEST_CELL = 0.02;

  private final List<Zone> zones;
  private final Driving driving;
  private final double hours;
  private final double tripsPerResident;
  private final double decayKm;
  private final double detour;

  GravityModel(List<Zone> zones, Assumptions assumptions, Draft draft, Driving driving) {
    this.zones = zones;
    this.driving = driving;
    hours = draft.hours();
    tripsPerResident = tripsPerResident(assumptions, draft);
    decayKm = assumptions.number(Setting.GRAVITY_DISTANCE);
    detour = assumptions.number(Setting.DETOUR_FACTOR);
  }

  static double tripsPerResident(Assumptions assumptions, Draft draft) {
    return assumptions.number(Setting.GRAVITY_TRIP_RATE)
        * draft.hours()
        * assumptions.number(Setting.DEMAND_FACTOR);
  }

  /** About each node's share of trip ends. */
  Map<String, Double> weights() {
    double population = zones.stream().mapToDouble(Zone::population).sum();
    double jobs = zones.stream().mapToDouble(Zone::jobs).sum();
    Map<String, Double> weights = new HashMap<>();
    for (Zone zone : zones) {
      double weight = zone.population() / population + zone.jobs() / jobs;
      weights.merge(zone.node().getId(), weight, Double::sum);
    }
    return weights;
  }

  /** Offers the trips of each pair of centers. */
  void distribute(StudySize size, PairThinning pairs, TripLosses losses, Issues issues) {
    UnaryOperator<String> centerOf = size::centerOf;
    List<String> centers =
        zones.stream().map(zone -> centerOf.apply(zone.node().getId())).distinct().toList();
    Map<String, Integer> numbers = new HashMap<>();
    centers.forEach(center -> numbers.put(center, numbers.size()));
    Map<String, List<Zone>> members =
        new TreeMap<>(zones.stream().collect(groupingBy(z -> centerOf.apply(z.node().getId()))));
    ToIntFunction<Zone> numberOf =
        zone -> numbers.getOrDefault(centerOf.apply(zone.node().getId()), 0);
    List<List<Zone>> cells = cells(numberOf, centers.size());
    Attractor[] attractors =
        cells.stream()
            .map(
                cell ->
                    pooled(
                        cell,
                        numberOf.applyAsInt(cell.get(0)),
                        numbers.getOrDefault(size.otherCenterOf(cell.get(0).node().getId()), 0)))
            .toArray(Attractor[]::new);
    // By node, the jobs that draw none of its trips, by their attractor.
    Map<String, Map<Integer, Double>> ownJobs = new HashMap<>();
    for (int i = 0; i < attractors.length; i++) {
      for (Zone zone : cells.get(i)) {
        ownJobs
            .computeIfAbsent(zone.node().getId(), id -> new HashMap<>(2))
            .merge(i, zone.jobs(), Double::sum);
      }
    }
    double made = 0;
    double lost = 0;
    double[] pulls = new double[attractors.length];
    int done = 0;
    for (Map.Entry<String, List<Zone>> merged : members.entrySet()) {
      issues.progress("Making trips: " + 100L * done / zones.size() + "%");
      done += merged.getValue().size();
      double[] trips = new double[centers.size()];
      int from = numberOf.applyAsInt(merged.getValue().get(0));
      for (Zone origin : merged.getValue()) {
        double produced = origin.population() * tripsPerResident;
        double total =
            produced > 0
                ? pull(
                    origin.node(),
                    attractors,
                    ownJobs.getOrDefault(origin.node().getId(), Map.of()),
                    pulls)
                : 0;
        for (int i = 0; total > 0 && i < pulls.length; i++) {
          Attractor to = attractors[i];
          trips[to.center() == from ? to.otherCenter() : to.center()] +=
              produced * (pulls[i] / total);
        }
        made += produced;
        lost += total > 0 ? 0 : produced;
      }
      for (int i = 0; i < trips.length; i++) {
        pairs.offer(merged.getKey(), centers.get(i), trips[i]);
      }
    }
    losses.offer(made);
    losses.add(lost, "reach no jobs in another zone");
    report(made, lost, issues);
  }

  /**
   * The zones with jobs: each alone, or by merged zone and by the finest grid that leaves few
   * cells.
   */
  private List<List<Zone>> cells(ToIntFunction<Zone> numberOf, int centers) {
    List<Zone> withJobs = zones.stream().filter(zone -> zone.jobs() > 0).toList();
    Collection<List<Zone>> cells = withJobs.stream().map(List::of).toList();
    boolean placed = withJobs.stream().allMatch(zone -> Earth.holds(zone.node()));
    for (double km = FINEST_CELL * decayKm;
        placed && cells.size() > MOST_ATTRACTORS + centers && km <= decayKm;
        km *= Math.sqrt(2)) {
      double side = km / Earth.KM_PER_DEGREE;
      cells =
          withJobs.stream()
              .collect(
                  groupingBy(
                      zone ->
                          List.of(
                              numberOf.applyAsInt(zone),
                              (int) Math.floor(zone.node().getX() / side),
                              (int) Math.floor(zone.node().getY() / side)),
                      LinkedHashMap::new,
                      toList()))
              .values();
    }
    return List.copyOf(cells);
  }

  private static Attractor pooled(List<Zone> cell, int center, int otherCenter) {
    double jobs = cell.stream().mapToDouble(Zone::jobs).sum();
    Node place =
        cell.size() == 1
            ? cell.get(0).node()
            : Node.newBuilder()
                .setX(
                    cell.stream().mapToDouble(zone -> zone.jobs() * zone.node().getX()).sum()
                        / jobs)
                .setY(
                    cell.stream().mapToDouble(zone -> zone.jobs() * zone.node().getY()).sum()
                        / jobs)
                .build();
    return new Attractor(place, unit(place), jobs, center, otherCenter);
  }

  private static double[] unit(Node node) {
    double east = Math.toRadians(node.getX());
    double north = Math.toRadians(node.getY());
    return Earth.holds(node)
        ? new double[] {
          Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)
        }
        : new double[0];
  }

  /** Fills in how strongly each attractor draws from the origin, and returns the sum. */
  private double pull(
      Node origin, Attractor[] attractors, Map<Integer, Double> ownJobs, double[] pulls) {
    double[] unit = unit(origin);
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] = km(origin, unit, attractors[i]);
    }
    ownJobs.forEach(
        (i, jobs) -> pulls[i] = jobs < attractors[i].jobs() ? pulls[i] : Double.POSITIVE_INFINITY);
    // Distances count from the nearest jobs, or the weights of a remote zone would all be 0.
    double nearest = Arrays.stream(pulls).min().orElse(Double.POSITIVE_INFINITY);
    if (Double.isInfinite(nearest)) {
      return 0;
    }
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] = attractors[i].jobs() * Math.exp((nearest - pulls[i]) / decayKm);
    }
    ownJobs.forEach((i, jobs) -> pulls[i] *= 1 - jobs / attractors[i].jobs());
    return Arrays.stream(pulls).sum();
  }

  private double km(Node origin, double[] from, Attractor attractor) {
    double[] to = attractor.unit();
    if (from.length == 0 || to.length == 0) {
      return driving
          .between(origin.getId(), attractor.node().getId())
          .map(Drive::km)
          .orElse(Double.POSITIVE_INFINITY);
    }
    double squared = 0;
    for (int i = 0; i < from.length; i++) {
      squared += (from[i] - to[i]) * (from[i] - to[i]);
    }
    // The arc of a chord by its series, which is exact to nine digits up to 500 km.
    return detour
        * GreatCircle.RADIUS_KM
        * Math.sqrt(squared)
        * (1 + squared / 24 + 3 * squared * squared / 640);
  }

  private void report(double made, double lost, Issues issues) {
    issues.assumed(
        "GRAVITY_MODEL",
        "With no trip table, residents make %s in %s, to jobs in other zones, with a decay of %s km."
            .formatted(
                Words.count(made, "trip"), Words.count(hours, "hour"), Words.amount(decayKm)));
    if (lost > 0) {
      String text = Words.count(lost, "trip") + " reach no jobs in another zone.";
      issues.dropped("NO_JOBS_IN_REACH", text);
    }
  }
}
