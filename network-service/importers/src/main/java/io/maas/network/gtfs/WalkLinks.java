package io.maas.network.gtfs;

import io.maas.model.Walking;
import io.maas.network.Limits;
import io.maas.network.gtfs.feed.UniqueIds;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.v1.Node;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers new walk links, at most one from any node to another. */
final class WalkLinks {
  private static final int MOST = Limits.ARCS / 5;

  private final Assumptions assumptions;
  private final double minutesPerKm;

  /** In minutes. */
  private final Map<Pair, Double> walks = new LinkedHashMap<>();

  WalkLinks(Assumptions assumptions) {
    this.assumptions = assumptions;
    minutesPerKm = assumptions.walkMinutes(assumptions.number(Setting.DETOUR_FACTOR));
  }

  /** Of a straight line with its detour. */
  double minutes(Node from, Node to) {
    return minutesPerKm * Earth.km(from, to);
  }

  /** Adds a walk unless there is one. {@code reach} is the setting to blame for too many. */
  void add(Node from, Node to, Setting reach) {
    if (!from.getId().equals(to.getId())) {
      walks.putIfAbsent(new Pair(from.getId(), to.getId()), minutes(from, to));
    }
    if (walks.size() > MOST) {
      throw assumptions.refuse(reach, "That makes over a million walks. Give a shorter distance.");
    }
  }

  void addBothWays(Node a, Node b, Setting reach) {
    add(a, b, reach);
    add(b, a, reach);
  }

  /** Replaces any other time. An infinite one means that there is no walk. */
  void set(Pair pair, double minutes) {
    walks.put(pair, minutes);
  }

  int count() {
    return (int) walks.values().stream().filter(Double::isFinite).count();
  }

  void addTo(Draft draft, UniqueIds ids) {
    Walking walking = new Walking(StudyFacts.rates(assumptions));
    walks.forEach(
        (pair, minutes) -> {
          if (Double.isFinite(minutes)) {
            String id = ids.fresh(pair.origin() + ">" + pair.destination());
            draft.addWalkLink(walking.link(id, pair.origin(), pair.destination(), minutes));
          }
        });
  }
}
