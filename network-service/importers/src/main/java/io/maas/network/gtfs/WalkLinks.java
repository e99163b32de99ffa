package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;

import io.maas.model.Walking;
import io.maas.network.Limits;
import io.maas.network.gtfs.feed.UniqueIds;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.network.streets.Streets;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gathers new walk links, at most one from any node to another. */
final class WalkLinks {
  private static final int MOST = Limits.ARCS / 5;

  private final Assumptions assumptions;
  private final Streets streets;
  private final FerryCrossings ferries;
  private final Set<Route> overWater = new LinkedHashSet<>();

  /** In minutes. */
  private final Map<Pair, Double> walks = new LinkedHashMap<>();

  WalkLinks(Streets streets, List<TripPattern> patterns, Assumptions assumptions) {
    this.assumptions = assumptions;
    this.streets = streets;
    ferries = new FerryCrossings(patterns, 2 * assumptions.number(Setting.ACCESS_DISTANCE));
  }

  /** Infinite if water is in the way, or the streets take longer than {@code reach} km would. */
  double minutes(Node from, Node to, double reach) {
    Optional<Route> ferry = streets.join(from, to) ? Optional.empty() : ferries.between(from, to);
    ferry.ifPresent(overWater::add);
    return ferry.isPresent()
        ? Double.POSITIVE_INFINITY
        : assumptions.walkMinutes(streets.km(from, to, reach));
  }

  /** Of a straight line with its detour. */
  double straightMinutes(Node from, Node to) {
    return assumptions.walkMinutes(assumptions.number(Setting.DETOUR_FACTOR) * Earth.km(from, to));
  }

  /** Adds a walk unless there is one. {@code reach} is the setting to blame for too many. */
  void add(Node from, Node to, double minutes, Setting reach) {
    if (!from.getId().equals(to.getId()) && Double.isFinite(minutes)) {
      walks.putIfAbsent(new Pair(from.getId(), to.getId()), minutes);
    }
    if (walks.size() > MOST) {
      throw assumptions.refuse(reach, "That makes over a million walks. Give a shorter distance.");
    }
  }

  void addBothWays(Node a, Node b, double minutes, Setting reach) {
    add(a, b, minutes, reach);
    add(b, a, minutes, reach);
  }

  /** Replaces any other time. An infinite one means that there is no walk. */
  void set(Pair pair, double minutes) {
    walks.put(pair, minutes);
  }

  int count() {
    return (int) walks.values().stream().filter(Double::isFinite).count();
  }

  void reportWater() {
    for (Route ferry : overWater) {
      String text =
          "Nobody walks across the water that ferry %s shows. Add an .osm.pbf of the streets, or a row in transfers.txt, if there is a way on foot.";
      ferry.row().warning("WALK_OVER_WATER", text.formatted(quote(ferry.id())));
    }
  }

  void addTo(Scenario.Builder scenario, UniqueIds ids) {
    Walking walking = new Walking(StudyFacts.rates(assumptions));
    walks.forEach(
        (pair, minutes) -> {
          if (Double.isFinite(minutes)) {
            String id = ids.fresh(pair.origin() + ">" + pair.destination());
            scenario.addWalkLinks(walking.link(id, pair.origin(), pair.destination(), minutes));
          }
        });
  }
}
