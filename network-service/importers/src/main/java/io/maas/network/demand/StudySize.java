package io.maas.network.demand;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toMap;

import io.maas.network.Limits;
import io.maas.network.demand.ZoneClustering.Centers;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Driving;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Decides how many zones and pairs a study keeps, and spends them where the service is. */
final class StudySize {
  /** What "auto" leaves of a gravity model. The time of a solve's bound grows with the pairs. */
  private static final int PAIRS = 4_000;

  /** An evaluation passes every call once for each zone. "auto" allows so many such steps. */
  private static final int ZONES_TIMES_CALLS = 500_000;

  private static final int LEAST_ZONES = 100;
  private static final int MOST_ZONES = 400;

  /** Of the zones, the most that lie out of any stop's reach. */
  private static final double FAR_SHARE = 0.15;

  private final Assumptions assumptions;
  private final Draft draft;
  private final Issues issues;
  private final boolean modeled;
  private final boolean sampled;
  private final Set<String> far = new HashSet<>();
  private final Map<String, Centers> centers = new HashMap<>();

  /**
   * Merges the draft's zones.
   *
   * @param weights about each zone's share of the trip ends, by its node
   * @param modeled whether the trips are a gravity model's. A table's are left as given, by
   *     default.
   */
  StudySize(
      Map<String, Double> weights,
      boolean modeled,
      Assumptions assumptions,
      Draft draft,
      Issues issues) {
    this.assumptions = assumptions;
    this.draft = draft;
    this.issues = issues;
    this.modeled = modeled;
    sampled = assumptions.choice(Setting.THINNING, "sample", "largest").equals("sample");
    if (sampled) {
      findFar(weights.keySet());
    }
    int calls = draft.calls().size();
    int affordable = sampled && calls > 0 ? ZONES_TIMES_CALLS / calls / 10 * 10 : 0;
    int most = limit(Setting.MAX_ZONES, Math.max(LEAST_ZONES, Math.min(MOST_ZONES, affordable)));
    if (most > 0 && weights.size() > most) {
      merge(weights, most);
    }
  }

  /** A fleet that has no zones yet may serve any. */
  private void findFar(Set<String> zones) {
    if (!draft.fleets().isEmpty()
        || assumptions.list(Setting.ON_DEMAND_OPERATORS).stream()
            .anyMatch(fleet -> assumptions.of(fleet).list(Setting.ON_DEMAND_ZONES).isEmpty())) {
      return;
    }
    Nearby stations = new Nearby(Set.copyOf(draft.calls()));
    double reach = assumptions.number(Setting.ACCESS_DISTANCE);
    for (String zone : zones) {
      draft
          .node(zone)
          .filter(node -> Earth.holds(node) && stations.within(node, reach).isEmpty())
          .ifPresent(node -> far.add(zone));
    }
    for (String named : assumptions.namedOnDemandZones()) {
      far.removeAll(draft.zones().getOrDefault(named, Set.of(named)));
    }
    if (far.size() == zones.size()) {
      far.clear();
    }
  }

  private void merge(Map<String, Double> weights, int most) {
    if ((long) most * weights.size() > ZoneClustering.MOST_DISTANCES) {
      throw assumptions.refuse(
          Setting.MAX_ZONES,
          "Give 0, or at most " + ZoneClustering.MOST_DISTANCES / weights.size() + ".");
    }
    issues.progress("Merging " + Words.count(weights.size(), "zone"));
    // Each kind needs two centers, or the trips within it would have nowhere to go.
    Map<Boolean, Map<String, Double>> byFar =
        weights.entrySet().stream()
            .collect(
                partitioningBy(
                    zone -> most >= 4 && far.contains(zone.getKey()),
                    toMap(Map.Entry::getKey, Map.Entry::getValue)));
    Map<String, Double> outer = byFar.getOrDefault(true, Map.of());
    double share = Math.min(FAR_SHARE, sum(outer) / sum(weights));
    int outerCount = Math.min(outer.size(), Math.max(2, (int) (share * most)));
    Driving driving = new Driving(draft, assumptions);
    centers.putAll(ZoneClustering.centers(outer, outerCount, draft, driving));
    centers.putAll(
        ZoneClustering.centers(
            byFar.getOrDefault(false, Map.of()), most - outerCount, draft, driving));
    draft.merge(centers.keySet().stream().collect(toMap(zone -> zone, this::centerOf)));

    String text =
        "%s are merged into %s (max_zones). Each is named for the zone at its center."
            .formatted(Words.count(weights.size(), "zone"), Words.amount(countCenters(weights)));
    if (!outer.isEmpty()) {
      text +=
          " The %s with no stop in reach make %s of those."
              .formatted(Words.amount(outer.size()), Words.amount(countCenters(outer)));
    }
    issues.assumed(
        "MERGED_ZONES", text + (sampled ? " A trip within one ends at the next nearest." : ""));
  }

  private long countCenters(Map<String, Double> zones) {
    return zones.keySet().stream().map(this::centerOf).distinct().count();
  }

  private static double sum(Map<String, Double> weights) {
    return weights.values().stream().mapToDouble(weight -> weight).sorted().sum();
  }

  String centerOf(String zone) {
    return centers.getOrDefault(zone, new Centers(zone, zone)).nearest();
  }

  /** Where a trip to this zone ends if it starts in the same merged zone. */
  String otherCenterOf(String zone) {
    return sampled ? centers.getOrDefault(zone, new Centers(zone, zone)).next() : centerOf(zone);
  }

  PairThinning pairs() {
    int given = limit(Setting.MAX_PAIRS, PAIRS);
    int most = given == 0 ? Limits.GROUPS : Math.min(given, Limits.GROUPS);
    return sampled
        ? new SampledPairs(most, zone -> !far.contains(zone), draft)
        : new LargestPairs(most);
  }

  /** 0 is no limit. */
  private int limit(Setting setting, int auto) {
    if (assumptions.text(setting).equalsIgnoreCase(Setting.AUTO)) {
      assumptions.use(setting, Integer.toString(modeled ? auto : 0));
      if (modeled) {
        String text = "For a first study, %s is %s. Set it to 0 for no limit.";
        issues.assumed("STUDY_SIZE", text.formatted(setting.key(), Words.amount(auto)));
      }
    }
    return assumptions.count(setting);
  }
}
