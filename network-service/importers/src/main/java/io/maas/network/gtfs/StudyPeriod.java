package io.maas.network.gtfs;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.Comparator.comparingLong;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.input.Problem.Kind;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The date and the time window that a scenario describes: as set, or else chosen.
 *
 * @param detailed whether timetables are read for more than the start and the calls of each trip
 */
record StudyPeriod(List<ServiceDay> days, TimeWindow window, boolean detailed) {
  private static final int CHOSEN_HOURS = 2;

  /** Only the trips that serve the demand's area have a say, if there are any. */
  static StudyPeriod of(List<Feed> feeds, DemandArea area, Assumptions assumptions, Issues issues) {
    Predicate<Trip> near = area::isServedBy;
    boolean detailed =
        assumptions.choice(Setting.TIMETABLES, "detailed", "plain").equals("detailed");
    Optional<TimeWindow> given = givenWindow(assumptions);
    List<Feed> nearby =
        feeds.stream()
            .map(feed -> feed.with(near))
            .filter(feed -> !feed.trips().isEmpty())
            .toList();
    List<ServiceDay> days =
        assumptions.isAuto(Setting.DATE)
            ? onDatesOf(typicalDays(nearby.isEmpty() ? feeds : nearby, assumptions, issues), feeds)
            : givenDays(feeds, given, assumptions, issues);
    issues.problems().throwIfErrors();
    if (detailed) {
      String zone = TimeZones.choose(days, near, assumptions);
      days = days.stream().map(day -> day.on(zone, area::approach)).toList();
      days.forEach(day -> TimeZones.report(day, issues));
    }
    List<ServiceDay> nearDays =
        days.stream().map(day -> day.with(near)).filter(ServiceDay::hasService).toList();
    List<ServiceDay> deciding = nearDays.isEmpty() ? days : nearDays;
    boolean daily = assumptions.demandIsRiders();
    TimeWindow window = given.orElseGet(() -> daily ? wholeDay(deciding) : busiest(deciding));
    if (given.isEmpty()) {
      assumptions.use(Setting.TIME_WINDOW, window.toString());
      String why =
          daily
              ? "the whole day, since the riders are taken for a day's"
              : "the busiest " + CHOSEN_HOURS + " hours";
      issues.assumed(
          "TIME_WINDOW",
          "The time window is %s, %s. Set time_window for another.".formatted(window, why));
    }
    List<ServiceDay> idle = days.stream().filter(day -> day.departures(window) == 0).toList();
    for (ServiceDay day : idle) {
      String text =
          "No trip of this feed starts in %s on %s."
              .formatted(window, ServiceTime.text(day.date()));
      String hint =
          day.hasService()
              ? "Its busiest hours that day are " + busiest(List.of(day)) + "."
              : "It runs from %s to %s, and not near the demand."
                  .formatted(day.feed().span().first(), day.feed().span().last());
      if (idle.size() == days.size()) {
        issues.error(
            Kind.OUT_OF_RANGE, day.feed().folder(), NO_LINE, text, hint + " Set time_window.");
      } else {
        issues.loss(
            "IDLE_FEED", day.feed().folder(), text + " So none of it is in the scenario. " + hint);
      }
    }
    issues.problems().throwIfErrors();
    return new StudyPeriod(days, window, detailed);
  }

  List<Feed> feeds() {
    return days.stream().map(ServiceDay::feed).toList();
  }

  ServiceSpans spans(FeedLine line) {
    return detailed ? ServiceSpans.of(line, window) : ServiceSpans.whole(line, window);
  }

  /** Each feed on the date that was chosen for it, or else for the first. */
  private static List<ServiceDay> onDatesOf(List<ServiceDay> chosen, List<Feed> feeds) {
    return feeds.stream()
        .flatMap(
            feed ->
                Stream.concat(
                        chosen.stream().filter(day -> day.feed().folder().equals(feed.folder())),
                        chosen.stream())
                    .limit(1)
                    .map(day -> new ServiceDay(feed, day.date())))
        .toList();
  }

  /**
   * Those of {@code zone_window}, if that is set. It gives studies of different hours the same
   * zones.
   */
  Optional<List<TripPattern>> zoningPatterns(Assumptions assumptions) {
    String text = assumptions.text(Setting.ZONE_WINDOW);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    TimeWindow hours =
        TimeWindow.parse(text)
            .orElseThrow(
                () -> assumptions.refuse(Setting.ZONE_WINDOW, "Give hours such as 05:00-24:00."));
    List<TripPattern> patterns = new ArrayList<>();
    for (ServiceDay day : days) {
      day.feed().trips().stream()
          .filter(trip -> day.departures(trip, hours) > 0)
          .forEach(trip -> patterns.add(TripPattern.of(trip, 1).at(Stop::station)));
    }
    return Optional.of(TripPattern.combine(patterns));
  }

  static Optional<TimeWindow> givenWindow(Assumptions assumptions) {
    if (assumptions.isAuto(Setting.TIME_WINDOW)) {
      return Optional.empty();
    }
    String fix = "Give auto, or a start and an end at most a day apart, such as 07:00-09:00.";
    return Optional.of(
        TimeWindow.parse(assumptions.text(Setting.TIME_WINDOW))
            .orElseThrow(() -> assumptions.refuse(Setting.TIME_WINDOW, fix)));
  }

  static LocalDate givenDate(Assumptions assumptions) {
    String fix = "Give auto, or a date with the year first, such as 2024-01-31.";
    return ServiceTime.date(assumptions.text(Setting.DATE))
        .orElseThrow(() -> assumptions.refuse(Setting.DATE, fix));
  }

  private static List<ServiceDay> givenDays(
      List<Feed> feeds, Optional<TimeWindow> window, Assumptions assumptions, Issues issues) {
    LocalDate date = givenDate(assumptions);
    List<ServiceDay> days = feeds.stream().map(feed -> new ServiceDay(feed, date)).toList();
    for (ServiceDay day : days) {
      if (!day.hasService() && window.map(day::departures).orElse(0.0) == 0) {
        refuse(day, issues);
      }
    }
    return days;
  }

  private static void refuse(ServiceDay day, Issues issues) {
    Feed feed = day.feed();
    String nearest =
        ServiceDay.tripsByDate(feed).keySet().stream()
            .min(comparingLong(date -> Math.abs(ChronoUnit.DAYS.between(date, day.date()))))
            .map(date -> " The nearest day with service is " + ServiceTime.text(date) + ".")
            .orElse("");
    issues.error(
        Kind.OUT_OF_RANGE,
        feed.folder(),
        NO_LINE,
        "This feed has no service on %s. It runs from %s to %s.%s"
            .formatted(
                ServiceTime.text(day.date()), feed.span().first(), feed.span().last(), nearest),
        "Set another date, or leave it out for a typical weekday.");
  }

  private static List<ServiceDay> typicalDays(
      List<Feed> feeds, Assumptions assumptions, Issues issues) {
    Optional<LocalDate> common = ServiceDay.typical(feeds);
    if (common.isPresent()) {
      assumptions.use(Setting.DATE, common.get().toString());
      String text = "The date is %s, a typical day of service. Set date for another.";
      issues.assumed("DATE", text.formatted(ServiceTime.text(common.get())));
      return feeds.stream().map(feed -> new ServiceDay(feed, common.get())).toList();
    }
    List<ServiceDay> days = new ArrayList<>();
    for (Feed feed : feeds) {
      Optional<LocalDate> own = ServiceDay.typical(List.of(feed));
      String range = "It runs from %s to %s.".formatted(feed.span().first(), feed.span().last());
      if (own.isEmpty()) {
        String complaint = "No typical day of this feed was found. " + range;
        issues.error(Kind.MISSING, feed.folder(), NO_LINE, complaint, "Set date.");
      } else {
        String text = "The feeds share no day of service, so this one is taken on %s. %s";
        issues.warning(
            "NO_COMMON_DATE",
            feed.folder(),
            NO_LINE,
            text.formatted(ServiceTime.text(own.get()), range));
        days.add(new ServiceDay(feed, own.get()));
      }
    }
    return days;
  }

  /** From the hour of the first departure to that of the last, and at most a day. */
  private static TimeWindow wholeDay(List<ServiceDay> days) {
    IntSummaryStatistics times = new IntSummaryStatistics();
    for (ServiceDay day : days) {
      for (Trip trip : day.feed().trips().stream().filter(day::runs).toList()) {
        for (Trip.Period period : trip.periods()) {
          times.accept(Math.max(0, period.start() + day.delay(trip)));
          times.accept(Math.max(0, period.end() - 1 + day.delay(trip)));
        }
      }
    }
    int first = times.getCount() == 0 ? 0 : Math.min(23, times.getMin() / ServiceTime.HOUR);
    int last = Math.max(0, times.getMax()) / ServiceTime.HOUR;
    return new TimeWindow(
        first * ServiceTime.HOUR, Math.min(last + 1, first + 24) * ServiceTime.HOUR);
  }

  /** Of the windows that start on the hour: with the most feeds, then the most departures. */
  private static TimeWindow busiest(List<ServiceDay> days) {
    record Load(TimeWindow window, long feeds, long departures) {}
    return IntStream.range(0, 2 * 24 - CHOSEN_HOURS)
        .mapToObj(
            hour ->
                new TimeWindow(hour * ServiceTime.HOUR, (hour + CHOSEN_HOURS) * ServiceTime.HOUR))
        .map(
            window -> {
              List<Double> each = days.stream().map(day -> day.ownDepartures(window)).toList();
              double all = each.stream().mapToDouble(count -> count).sum();
              return new Load(window, each.stream().filter(n -> n > 0).count(), Math.round(all));
            })
        .max(
            comparingLong(Load::feeds)
                .thenComparingLong(Load::departures)
                .thenComparingInt(load -> -load.window().start()))
        .orElseThrow()
        .window();
  }
}
