package io.maas.network;

import static io.maas.network.input.Problem.quote;

import io.maas.model.Clock;
import io.maas.model.Periods;
import io.maas.model.StudyWindow;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Area;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedTrip;
import io.maas.v1.FeedVariant;
import io.maas.v1.Group;
import io.maas.v1.Population;
import io.maas.v1.Scenario;
import io.maas.v1.ServiceSpan;
import io.maas.v1.Study;
import io.maas.v1.Timetable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks the fields that change no design, so that a slip in one does not become a wrong figure.
 */
final class StudyValidator {
  private static final String TIMETABLE = "timetable(\\.\\w+)?";
  private static final Pattern CALL_TIME = Pattern.compile("(-?\\d{1,7}/)?\\d{1,7}");
  private static final int SECONDS_A_DAY = 86_400;

  private StudyValidator() {}

  static void validate(Row top, Scenario scenario) {
    checkStudy(top.part("study"), scenario.getStudy());
    Map<String, Row> lines = new HashMap<>();
    for (int i = 0; i < scenario.getTransitLinesCount(); i++) {
      top.entry("transit_lines", i, "line", scenario.getTransitLines(i).getId())
          .requireUniqueId("id", lines, "Describe each line once.");
    }
    for (int i = 0; i < scenario.getBaseFaresCount(); i++) {
      Row row = top.entry("base_fares", i, "base fare", scenario.getBaseFares(i).getLink());
      row.requireAmount("buyer_optimal", scenario.getBaseFares(i).getBuyerOptimal());
      row.requireAmount("seller_optimal", scenario.getBaseFares(i).getSellerOptimal());
    }
    checkParents(top, scenario.getGroupsList());
    checkAreas(top, scenario.getAreasList());
    checkTimetable(top.part("timetable"), scenario.getTimetable());
  }

  private static void checkStudy(Row row, Study study) {
    String window = study.getTimeWindow();
    if (!window.isEmpty() && StudyWindow.start(study).isEmpty()) {
      row.report(
          Kind.WRONG_TYPE,
          "time_window",
          window,
          "study.timeWindow is " + quote(window) + ".",
          "Write it as 07:00-09:00.");
    }
    double end = 0;
    for (int i = 0; i < study.getPeriodsCount(); i++) {
      String period = study.getPeriods(i);
      Clock clock = new Clock(new Periods(study).only(period));
      if (!(clock.windowStart() >= end)) {
        row.report(
            Kind.WRONG_TYPE,
            "periods[" + i + "]",
            period,
            "study.periods has " + quote(period) + ".",
            "Write each as 07:00-09:00, in order and without overlap.");
        break;
      }
      end = Math.rint(clock.windowStart() + clock.windowMinutes()) - 1e-6;
    }
    row.requireAmount("value_of_time", study.getValueOfTime());
    row.requireAmount("walk_weight", study.getWalkWeight());
    row.requireAmount("wait_weight", study.getWaitWeight());
    row.requireAmount("timed_headway", study.getTimedHeadway());
    if (study.hasWaitExponent() && !(study.getWaitExponent() > 0 && study.getWaitExponent() <= 1)) {
      String value = Problem.number(study.getWaitExponent());
      row.report(
          Kind.OUT_OF_RANGE,
          "wait_exponent",
          value,
          "study.waitExponent is " + value + ".",
          "Give a number above 0, and at most 1.");
    }
    row.requireAmount("frequent_headway", study.getFrequentHeadway());
    row.requireAmount("access_minutes", study.getAccessMinutes());
    row.requireAmount("equity_threshold", study.getEquityThreshold());
  }

  private static void checkAreas(Row top, List<Area> areas) {
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < areas.size(); i++) {
      Area area = areas.get(i);
      Row row = top.entry("areas", i, "area", area.getId());
      row.requireUniqueId("id", ids, "List each area once.");
      row.requireRange("lon", area.getLon(), Math.abs(area.getLon()) <= 180, "Give degrees.");
      row.requireRange("lat", area.getLat(), Math.abs(area.getLat()) <= 90, "Give degrees.");
      row.requireAmount("residents", area.getResidents());
      row.requireAmount("jobs", area.getJobs());
      for (int k = 0; k < area.getPopulationsCount(); k++) {
        Population part = area.getPopulations(k);
        Row own = row.entry("populations", k, "population", part.getName());
        own.require("name", part.getName(), "Give it one, such as low_income.");
        own.requireAmount("residents", part.getResidents());
      }
    }
  }

  private static void checkParents(Row top, List<Group> groups) {
    Map<String, Group> first = new HashMap<>();
    groups.stream()
        .filter(group -> !group.hasParent())
        .forEach(group -> first.put(group.getId(), group));
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      Group other = group.hasParent() ? first.putIfAbsent(group.getParent(), group) : null;
      if (other != null
          && !(other.hasParent()
              && other.getOrigin().equals(group.getOrigin())
              && other.getDestination().equals(group.getDestination())
              && other.getSegment().equals(group.getSegment()))) {
        top.entry("groups", i, "group", group.getId())
            .report(
                Kind.CONFLICT,
                "parent",
                group.getParent(),
                "it cannot be summed with group %s under %s."
                    .formatted(quote(other.getId()), quote(group.getParent())),
                "Give classes the same origin, destination and segment, and a parent that is no group's id.");
      }
    }
  }

  private static void checkTimetable(Row top, Timetable timetable) {
    Set<String> routes = new HashSet<>();
    timetable.getRoutesList().forEach(route -> routes.add(route.getId()));
    Set<String> stops = new HashSet<>();
    timetable.getStopsList().forEach(stop -> stops.add(stop.getId()));
    Map<String, Integer> variants = checkVariants(top, timetable, stops);
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < timetable.getPatternsCount(); i++) {
      FeedPattern pattern = timetable.getPatterns(i);
      Row row = top.entry("patterns", i, "pattern", pattern.getId());
      row.requireUniqueId("id", ids, "List each pattern once.");
      requireKnown(row, "route", pattern.getRoute(), routes);
      for (int k = 0; k < pattern.getCallsCount(); k++) {
        Row call = row.entry("calls", k, "call", "");
        requireKnown(call, "stop", pattern.getCalls(k).getStop(), stops);
        call.requireAmount("minutes", pattern.getCalls(k).getMinutes());
        call.requireAmount("dwell_minutes", pattern.getCalls(k).getDwellMinutes());
      }
      int earliest = 0;
      for (int k = 0; k < pattern.getSpansCount(); k++) {
        ServiceSpan span = pattern.getSpans(k);
        boolean sound = earliest <= span.getStart() && span.getStart() < span.getEnd();
        row.entry("spans", k, "span", "")
            .requireRange(
                "end",
                span.getEnd(),
                sound && span.getEnd() <= 4 * SECONDS_A_DAY,
                "Give spans in order, each with a start before its end.");
        earliest = span.getEnd();
      }
      for (int k = 0; k < pattern.getTripsCount(); k++) {
        FeedTrip trip = pattern.getTrips(k);
        Row own = row.entry("trips", k, "trip", trip.getId());
        if (trip.hasRoute()) {
          requireKnown(own, "route", trip.getRoute(), routes);
        }
        if (trip.hasVariant()) {
          requireKnown(own, "variant", trip.getVariant(), variants.keySet());
        }
        checkTimes(own, trip, variants.getOrDefault(trip.getVariant(), pattern.getCallsCount()));
      }
    }
  }

  /** Returns the number of calls of each. */
  private static Map<String, Integer> checkVariants(
      Row top, Timetable timetable, Set<String> stops) {
    Map<String, Integer> calls = new HashMap<>();
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < timetable.getVariantsCount(); i++) {
      FeedVariant variant = timetable.getVariants(i);
      Row row = top.entry("variants", i, "variant", variant.getId());
      row.requireUniqueId("id", ids, "List each variant once.");
      calls.put(variant.getId(), variant.getVariantCallsCount());
      for (int k = 0; k < variant.getVariantCallsCount(); k++) {
        String stop = variant.getVariantCalls(k).getStop();
        requireKnown(row.entry("variant_calls", k, "call", ""), "stop", stop, stops);
      }
    }
    return calls;
  }

  private static void checkTimes(Row row, FeedTrip trip, int calls) {
    String[] times = trip.getSeconds().split(" ", -1);
    if (row.log().mayLack(TIMETABLE)) {
      return;
    }
    if (times.length != calls || !Stream.of(times).allMatch(CALL_TIME.asMatchPredicate())) {
      row.report(
          Kind.WRONG_TYPE,
          "seconds",
          trip.getSeconds(),
          "seconds does not give the times of its " + calls + " calls.",
          "Write them as \"0 360/420 900\", or import the feed again.");
    }
    long span = (long) trip.getRepeats() * trip.getHeadwaySeconds();
    if (trip.getRepeats() != 0 && !(trip.getRepeats() > 0 && span > 0 && span <= SECONDS_A_DAY)) {
      row.report(
          Kind.OUT_OF_RANGE,
          "repeats",
          Integer.toString(trip.getRepeats()),
          "it repeats %s times, every %s seconds."
              .formatted(trip.getRepeats(), trip.getHeadwaySeconds()),
          "Give positive numbers that span at most a day.");
    }
  }

  private static void requireKnown(Row row, String field, String id, Set<String> known) {
    if (!known.contains(id) && !row.log().mayLack(TIMETABLE)) {
      String complaint = "the timetable has no " + field + " " + quote(id) + ".";
      row.report(Kind.UNKNOWN_ID, field, id, complaint, "Correct it, or import the feed again.");
    }
  }
}
