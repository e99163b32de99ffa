package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Journey;
import io.maas.network.TodaysAssignment.Path;
import io.maas.network.edits.OptOutClasses;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Makes travelers of today's riders, by a pivot-point logit. A pair's opt-out costs are placed so
 * that just its riders lie above today's cost; below it lie those whom better service could win.
 */
final class ObservedRiders {
  /** No class stands this near an end of its stratum, where it would tie with today's cost. */
  private static final double MARGIN = 0.02;

  /** A line that today's riders overfill gets this much more room than they take. */
  private static final double SLACK = 1.01;

  /** In minutes. Few who come at random would wait longer. */
  private static final double LONG_WAIT = 30;

  private record Observed(Group group, double cost, double fare, double waitMinutes) {}

  private final Scenario.Builder scenario;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Captives captives;
  private final TodaysAssignment today;
  private final double share;
  private final List<Observed> observed = new ArrayList<>();

  /** By link. */
  private final Map<String, Double> loads = new HashMap<>();

  ObservedRiders(
      Scenario.Builder scenario, Captives captives, Assumptions assumptions, Issues issues) {
    this.captives = captives;
    this.scenario = scenario;
    this.assumptions = assumptions;
    this.issues = issues;
    if (scenario.getTodayCount() == 0) {
      throw assumptions.refuse(
          Setting.DEMAND_IS, "That needs today's network: a feed, and 1 among frequency_factors.");
    }
    today = new TodaysAssignment(scenario.build(), 1);
    share = assumptions.number(Setting.RIDER_SHARE);
  }

  /** The classes of these groups. A pair that has no path today keeps the cost of driving. */
  List<Group> classes(List<Group> pairs, int count) {
    if (count < 2) {
      throw assumptions.refuse(Setting.OPT_OUT_CLASSES, "With demand_is = riders, give 2 or more.");
    }
    Map<String, Observed> found = new HashMap<>();
    pairs.stream()
        .sorted(comparing(Group::getDestination))
        .forEach(pair -> assign(pair).ifPresent(each -> found.put(pair.getId(), each)));
    pairs.stream()
        .map(pair -> found.get(pair.getId()))
        .filter(Objects::nonNull)
        .forEach(observed::add);
    double scale = scale();
    // Were all pairs' classes equally far from today's cost, a change of fare would move all or
    // none.
    observed.sort(comparingDouble(each -> -each.group().getDemand()));
    Map<String, List<Group>> byPair = new HashMap<>();
    for (Observed each : observed) {
      double place =
          MARGIN + (1 - 2 * MARGIN) * ((0.5 + byPair.size() * MarginClasses.GOLDEN_STEP) % 1);
      byPair.put(each.group().getId(), classes(each, count, scale, place));
    }
    makeRoom();
    double riders = sum(each -> 1);
    double choosers = sum(each -> 1 - captives.shareOf(each.group()));
    double wait = sum(Observed::waitMinutes) / riders;
    if (wait > LONG_WAIT) {
      issues.warning(
          "LONG_WAITS",
          "Today's riders wait "
              + Words.amount(Math.rint(wait))
              + " minutes on average."
              + " Real ones follow the timetable, so the worth of more service is overstated. Lower wait_exponent, or choose a busier time_window.");
    }
    issues.assumed(
        "OBSERVED_RIDERS",
        ("Opt-out costs are set so that today's network carries just the %s. %s more would ride at a"
                + " lower cost (rider_share). Each pair has %s classes, spread by %s (opt_out_spread).")
            .formatted(
                Words.count(riders, "rider"),
                Words.amount(choosers / share - choosers),
                count,
                Words.amount(scale)));
    return pairs.stream()
        .flatMap(pair -> byPair.getOrDefault(pair.getId(), List.of(pair)).stream())
        .toList();
  }

  private Optional<Observed> assign(Group pair) {
    Optional<Journey> journey = today.between(pair.getOrigin(), pair.getDestination());
    for (Path path : journey.map(Journey::paths).orElse(List.of())) {
      double riders = pair.getDemand() * path.share();
      path.links().forEach(link -> loads.merge(link.getId(), riders, Double::sum));
    }
    return journey.map(each -> new Observed(pair, each.cost(), each.fare(), each.waitMinutes()));
  }

  /** Each stands at {@code place}, from 0 to 1, within its stratum of the logistic law. */
  private List<Group> classes(Observed pair, int count, double scale, double place) {
    int riding = Math.max(1, Math.min(count - 1, (int) Math.round(share * count)));
    double mean = pair.cost() - scale * OptOutClasses.offset(share);
    double payoff = (assumptions.number(Setting.UTILITY_FACTOR) - 1) * Math.max(0, mean);
    Group whole = pair.group().toBuilder().setOptOutCost(mean).setUtility(mean + payoff).build();
    List<Group> classes = new ArrayList<>();
    double captive = captives.shareOf(whole);
    if (captive > 0) {
      classes.add(captives.of(whole, captive * whole.getDemand(), pair.cost()));
    }
    double above = 0;
    for (int i = 0; captive < 1 && i < count; i++) {
      double stratum = i < riding ? share / riding : (1 - share) / (count - riding);
      double demand = Costs.roundTrips((1 - captive) * whole.getDemand() / share * stratum);
      classes.add(
          OptOutClasses.part(
              whole,
              classes.size(),
              demand,
              scale * OptOutClasses.offset(above + place * stratum)));
      above += stratum;
    }
    return classes;
  }

  /** A logit's elasticity is -(1 - share) * fare / scale. */
  private double scale() {
    double revenue = sum(Observed::fare);
    if (revenue == 0) {
      issues.warning(
          "RIDERS_WITHOUT_FARES",
          "Today's riders are taken to pay nothing. Set fare to what they pay.");
    }
    if (revenue == 0 || !assumptions.isAuto(Setting.OPT_OUT_SPREAD)) {
      return TravelerGroups.spread(assumptions);
    }
    double choosers = sum(each -> each.fare() * (1 - captives.shareOf(each.group())));
    return (1 - share)
        * (choosers > 0 ? choosers : revenue)
        / sum(each -> 1)
        / -assumptions.number(Setting.FARE_ELASTICITY);
  }

  private double sum(ToDoubleFunction<Observed> perRider) {
    return observed.stream()
        .mapToDouble(each -> each.group().getDemand() * perRider.applyAsDouble(each))
        .sum();
  }

  /** The riders were counted, so they did fit. */
  private void makeRoom() {
    Map<String, Double> fullest = new TreeMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      double load = loads.getOrDefault(link.getId(), 0.0);
      TransitOption option = today.option(link);
      if (option.hasCapacity() && load > option.getCapacity()) {
        fullest.merge(link.getLine(), load / option.getCapacity(), Math::max);
      }
    }
    for (TransitLink.Builder link : scenario.getTransitLinksBuilderList()) {
      Double excess = fullest.get(link.getLine());
      for (TransitOption.Builder option : link.getOptionsBuilderList()) {
        if (excess != null && option.hasCapacity()) {
          option.setCapacity(Costs.round(option.getCapacity() * excess * SLACK));
        }
      }
    }
    fullest.entrySet().stream()
        .sorted(comparingDouble(line -> -line.getValue()))
        .forEach(
            line ->
                issues.warningOfAKind(
                    "OVERFULL_TODAY",
                    ("Today's riders fill line %s to %s, so its capacity is raised to hold them. Check"
                            + " that the trip table is for time_window, and the vehicles' capacities.")
                        .formatted(quote(line.getKey()), Words.percent(line.getValue()))));
  }
}
