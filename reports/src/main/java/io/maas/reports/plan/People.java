package io.maas.reports.plan;

import io.maas.model.Periods;
import io.maas.reports.plan.Sheet.Figure;
import io.maas.v1.Area;
import io.maas.v1.Population;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A change by who lives and works where: coverage, access to jobs, and each population's share. */
final class People {
  private static final double USUAL_THRESHOLD = 5;

  /** Some of the people of each area. */
  record Kind(String name, ToDoubleFunction<Area> count) {}

  static final Kind RESIDENTS = new Kind("residents", Area::getResidents);
  static final Kind JOBS = new Kind("jobs", Area::getJobs);

  /** A population's parts of four wholes. A part of nothing is NaN. */
  record Shares(
      String name,
      double residents,
      double gains,
      double losses,
      double lostService,
      List<String> flags) {}

  private final Change change;
  private final Periods periods;

  /** A day has each area once for each period. */
  private final List<Area> areas;

  private final List<Kind> populations = new ArrayList<>();

  People(Change change) {
    this.change = change;
    periods = change.plan().periods;
    areas = change.plan().scenario().getAreasList();
    areas.stream()
        .flatMap(area -> area.getPopulationsList().stream())
        .map(Population::getName)
        .distinct()
        .sorted()
        .forEach(name -> populations.add(new Kind(name, area -> count(area, name))));
  }

  private static double count(Area area, String population) {
    return area.getPopulationsList().stream()
        .filter(part -> part.getName().equals(population))
        .mapToDouble(Population::getResidents)
        .sum();
  }

  /** In percentage points. */
  static double threshold(Study study) {
    return study.hasEquityThreshold() ? study.getEquityThreshold() : USUAL_THRESHOLD;
  }

  double sum(Kind kind, Predicate<Area> where) {
    Map<String, Double> counts = new LinkedHashMap<>();
    areas.stream()
        .filter(where)
        .forEach(area -> counts.put(periods.plain(area.getId()), kind.count().applyAsDouble(area)));
    return counts.values().stream().mapToDouble(count -> count).sum();
  }

  /** In a day, at some time. */
  static Predicate<Area> near(Plan plan, Nearness least) {
    return area -> nearness(plan, plan.periods.plain(area.getId())).compareTo(least) >= 0;
  }

  private static Nearness nearness(Plan plan, String area) {
    return plan.nearness().getOrDefault(area, Nearness.NONE);
  }

  /** Those that keep service near in a day, but lose it in some period. */
  Predicate<Area> losingHours() {
    Plan plan = change.plan();
    Plan base = change.base().orElse(plan);
    return near(plan, Nearness.SOME)
        .and(area -> nearness(base, area.getId()) != Nearness.NONE)
        .and(area -> nearness(plan, area.getId()) == Nearness.NONE);
  }

  /** Those that have service near in the base case, and none in the plan. */
  Predicate<Area> losingService() {
    Plan plan = change.plan();
    return near(change.base().orElse(plan), Nearness.SOME).and(near(plan, Nearness.SOME).negate());
  }

  /** The base case has its own figures only if it knows the same areas. */
  Optional<Plan> base() {
    return change.base().filter(base -> base.scenario().getAreasCount() == areas.size());
  }

  Sheet coverage() {
    List<Kind> kinds = new ArrayList<>(List.of(RESIDENTS, JOBS));
    kinds.addAll(populations);
    kinds.removeIf(kind -> sum(kind, area -> true) == 0);
    Sheet sheet = new Sheet("who", "total").paired(figures(RESIDENTS)).and("lose_service");
    if (periods.isDay()) {
      sheet.and("lose_hours");
    }
    for (Kind kind : kinds) {
      sheet
          .add()
          .put("who", kind.name())
          .put("total", sum(kind, area -> true))
          .paired(figures(kind), change.plan(), base().orElse(null))
          .put("lose_service", base().isPresent() ? sum(kind, losingService()) : null)
          .put(
              "lose_hours",
              periods.isDay() && base().isPresent() ? sum(kind, losingHours()) : null);
    }
    return sheet;
  }

  private List<Figure<Plan>> figures(Kind kind) {
    return List.of(
        new Figure<>("near_service", plan -> sum(kind, near(plan, Nearness.SOME))),
        new Figure<>("near_frequent", plan -> sum(kind, near(plan, Nearness.FREQUENT))),
        new Figure<>("jobs_in_reach", plan -> kind.equals(JOBS) ? null : meanAccess(kind, plan)));
  }

  private double meanAccess(Kind kind, Plan plan) {
    Map<String, Double> jobs = plan.jobsInReach();
    double reached =
        areas.stream()
            .mapToDouble(
                area -> kind.count().applyAsDouble(area) * jobs.getOrDefault(area.getNode(), 0.0))
            .sum();
    return jobs.isEmpty() ? Double.NaN : reached / areas.stream().mapToDouble(kind.count()).sum();
  }

  /** By the zone where their trips start, which may differ between the periods of a day. */
  Map<String, Double> byZone(Kind kind) {
    Map<String, Double> sums = new LinkedHashMap<>();
    areas.forEach(
        area ->
            sums.merge(
                periods.plain(area.getNode()),
                kind.count().applyAsDouble(area) / periods.all().size(),
                Double::sum));
    sums.remove("");
    return sums;
  }

  /** A population has the part of a zone's gains and losses that it is of its residents. */
  List<Shares> shares() {
    Map<String, Double> residents = byZone(RESIDENTS);
    double threshold = threshold(change.plan().scenario().getStudy()) / 100;
    List<Shares> all = new ArrayList<>();
    for (Kind kind : populations) {
      Map<String, Double> parts = new HashMap<>(byZone(kind));
      parts.replaceAll((zone, count) -> count / residents.getOrDefault(zone, 0.0));
      parts.values().removeIf(part -> !Double.isFinite(part));
      double share = sum(kind, area -> true) / sum(RESIDENTS, area -> true);
      double gains = share(parts, shift -> shift.gains);
      double losses = share(parts, shift -> shift.losses);
      double lost =
          base().isPresent()
              ? sum(kind, losingService()) / sum(RESIDENTS, losingService())
              : Double.NaN;
      List<String> flags = new ArrayList<>();
      Map.of("gains", share - gains, "losses", losses - share, "lost_service", lost - share)
          .forEach(
              (name, excess) -> {
                if (excess > threshold) {
                  flags.add(name);
                }
              });
      all.add(
          new Shares(kind.name(), share, gains, losses, lost, flags.stream().sorted().toList()));
    }
    return all;
  }

  private double share(Map<String, Double> parts, ToDoubleFunction<Shift> amount) {
    double own = 0;
    double all = 0;
    for (Map.Entry<String, Double> part : parts.entrySet()) {
      double inZone = amount.applyAsDouble(change.byZone.getOrDefault(part.getKey(), new Shift()));
      own += part.getValue() * inZone;
      all += inZone;
    }
    return own / all;
  }

  Sheet equity() {
    Sheet sheet =
        new Sheet(
            "population",
            "share_of_residents",
            "share_of_gains",
            "share_of_losses",
            "share_of_lost_service",
            "flagged");
    for (Shares shares : shares()) {
      sheet
          .add()
          .put("population", shares.name())
          .put("share_of_residents", shares.residents())
          .put("share_of_gains", shares.gains())
          .put("share_of_losses", shares.losses())
          .put("share_of_lost_service", shares.lostService())
          .put("flagged", String.join(" ", shares.flags()));
    }
    return sheet;
  }
}
