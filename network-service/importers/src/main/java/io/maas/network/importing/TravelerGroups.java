package io.maas.network.importing;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;

import io.maas.network.Limits;
import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Driving.Drive;
import io.maas.v1.Group;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns trips into groups. Opting out costs as much as driving there, unless they are riders. */
public final class TravelerGroups {
  /** Puts "9" before "10". */
  public static final Comparator<String> ID_ORDER =
      comparingInt(String::length).thenComparing(naturalOrder());

  /** The logistic scale of opt-out costs where nothing better is known, in minutes of riding. */
  private static final double USUAL_SPREAD = 10;

  /** In km. A median outside these suggests a wrong unit. */
  private static final double SHORTEST_TRIPS = 0.1;

  private static final double LONGEST_TRIPS = 300;

  private TravelerGroups() {}

  /** The scenario must have its links, and today's lines. */
  static void addTo(
      Scenario.Builder scenario,
      Draft draft,
      Driving driving,
      Assumptions assumptions,
      Issues issues) {
    List<Group> pairs = pairs(draft, driving, assumptions, issues);
    boolean riders = assumptions.demandIsRiders();
    Captives captives = new Captives(scenario, assumptions);
    boolean nearMargin = captives.exist() || !assumptions.fittedTo().equals("nothing");
    boolean differ =
        riders
            || nearMargin
            || draft.fleets().stream().anyMatch(fleet -> fleet.price().isPresent())
            || draft.transitLinks().stream().anyMatch(TransitLink::hasPostedFare)
            || scenario.getOnDemandOperatorsList().stream()
                .anyMatch(OnDemandOperator::hasPostedFare);
    int classes =
        assumptions.isAuto(Setting.OPT_OUT_CLASSES)
            ? (differ ? OptOutClasses.USUAL : 1)
            : assumptions.count(Setting.OPT_OUT_CLASSES);
    if ((long) classes * pairs.size() > Limits.GROUPS) {
      String fix =
          "That makes over "
              + Words.count(Limits.GROUPS, "group")
              + ". Give fewer, or set max_pairs.";
      throw assumptions.refuse(Setting.OPT_OUT_CLASSES, fix);
    }
    List<Group> unadjusted = pairs;
    List<Expected> today = List.of();
    if (TripFactors.areSet(assumptions) || (nearMargin && !riders)) {
      if (scenario.getTodayCount() == 0) {
        throw assumptions.refuse(
            captives.exist()
                ? Setting.NO_CAR_SHARE
                : nearMargin ? Setting.FITTED_TO : Setting.TRIP_FACTOR,
            "That needs today's network: a feed, and 1 among frequency_factors.");
      }
      issues.progress("Assigning today's trips");
      Scenario network = scenario.build();
      today = new TodaysAssignment(network, 1).expect(pairs);
      pairs = TripFactors.apply(pairs, today, network, assumptions, issues);
    }
    captives.report(issues);
    if (riders) {
      scenario.addAllGroups(
          new ObservedRiders(scenario, captives, assumptions, issues).classes(pairs, classes));
      return;
    }
    double constant = assumptions.number(Setting.OPT_OUT_CONSTANT);
    issues.assumed(
        "OPT_OUT_COSTS",
        "Opting out costs %s, plus %s per km and the time to drive. Utility is %s times that."
            .formatted(
                Words.amount(assumptions.number(Setting.OPT_OUT_BASE_COST) + constant),
                Words.amount(assumptions.number(Setting.OPT_OUT_COST_PER_KM)),
                Words.amount(assumptions.number(Setting.UTILITY_FACTOR))));
    double spread = spread(assumptions);
    if (nearMargin && classes > 1) {
      List<Group> means =
          pairs.stream().map(pair -> withOptOut(pair, pair.getOptOutCost() + constant)).toList();
      scenario.addAllGroups(
          new MarginClasses(classes, spread, captives).of(means, unadjusted, today));
    } else if (captives.exist()) {
      throw assumptions.refuse(Setting.OPT_OUT_CLASSES, "With no_car_share, give 2 or more.");
    } else {
      pairs.forEach(pair -> scenario.addAllGroups(classes(pair, constant, classes, spread)));
    }
    if (classes > 1) {
      String text =
          "Each pair has %s classes, whose opt-out costs spread by %s (opt_out_spread). maas calibrate fits that.";
      issues.assumed("OPT_OUT_CLASSES", text.formatted(classes, Words.amount(spread)));
    }
  }

  /** The logistic scale of opt-out costs. */
  public static double spread(Assumptions assumptions) {
    return assumptions.isAuto(Setting.OPT_OUT_SPREAD)
        ? assumptions.timeCost(USUAL_SPREAD)
        : assumptions.number(Setting.OPT_OUT_SPREAD);
  }

  /** One class is the pair itself. */
  public static List<Group> classes(Group pair, double constant, int count, double spread) {
    double optOut = pair.getOptOutCost() + constant;
    if (count == 1) {
      optOut = Math.max(0, optOut);
    }
    Group moved = withOptOut(pair, optOut);
    return count == 1 ? List.of(moved) : OptOutClasses.of(moved, count, spread);
  }

  private static Group withOptOut(Group pair, double optOut) {
    return pair.toBuilder()
        .setOptOutCost(Costs.round(optOut))
        .setUtility(Costs.round(pair.getUtility() - pair.getOptOutCost() + optOut))
        .build();
  }

  private static List<Group> pairs(
      Draft draft, Driving driving, Assumptions assumptions, Issues issues) {
    List<Pair> pairs = new ArrayList<>(draft.trips().keySet());
    pairs.sort(comparing(Pair::origin, ID_ORDER).thenComparing(Pair::destination, ID_ORDER));
    List<Optional<Drive>> drives =
        pairs.stream().map(pair -> driving.between(pair.origin(), pair.destination())).toList();
    double base = assumptions.number(Setting.OPT_OUT_BASE_COST) + assumptions.boardingCost();
    double perKm = assumptions.number(Setting.OPT_OUT_COST_PER_KM);
    double perMinute = assumptions.timeCost(1);
    double utilityFactor = assumptions.number(Setting.UTILITY_FACTOR);
    Drive longest = longest(drives, issues);
    warnIfImplausible(drives, issues);
    Set<String> ids = new HashSet<>();
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      Drive drive = drives.get(i).orElse(longest);
      double optOut = Costs.round(base + perKm * drive.km() + perMinute * drive.minutes());
      String id = pair.origin() + "-" + pair.destination();
      while (!ids.add(id)) {
        id += "'";
      }
      groups.add(
          Group.newBuilder()
              .setId(id)
              .setOrigin(pair.origin())
              .setDestination(pair.destination())
              .setDemand(draft.trips().getOrDefault(pair, 0.0))
              .setOptOutCost(optOut)
              .setUtility(Costs.round(optOut * utilityFactor))
              .build());
    }
    return groups;
  }

  private static void warnIfImplausible(List<Optional<Drive>> drives, Issues issues) {
    double[] km =
        drives.stream()
            .flatMap(Optional::stream)
            .mapToDouble(Drive::km)
            .filter(each -> each > 0)
            .sorted()
            .toArray();
    double median = km.length == 0 ? SHORTEST_TRIPS : km[km.length / 2];
    if (median < SHORTEST_TRIPS || median > LONGEST_TRIPS) {
      String text =
          "The median trip is %s km, where %s to %s is usual. Check road_length_unit, and that the coordinates are degrees.";
      issues.warning(
          "TRIP_LENGTHS",
          text.formatted(
              Words.amount(median), Words.amount(SHORTEST_TRIPS), Words.amount(LONGEST_TRIPS)));
    }
  }

  private static Drive longest(List<Optional<Drive>> drives, Issues issues) {
    Drive longest =
        drives.stream().flatMap(Optional::stream).max(comparing(Drive::km)).orElse(new Drive(0, 0));
    long unknown = drives.stream().filter(Optional::isEmpty).count();
    if (unknown > 0) {
      issues.assumed(
          "NO_DRIVE",
          "No drive is known for %s. Opting out is priced as for the longest known one, %s km."
              .formatted(Words.count(unknown, "pair"), Words.amount(longest.km())));
    }
    return longest;
  }
}
