package io.maas.network.gtfs;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.maas.network.fleets.Price;
import io.maas.network.gtfs.feed.FareReader;
import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.feed.FeedFiles;
import io.maas.network.gtfs.feed.FlexReader;
import io.maas.network.gtfs.feed.FlexReader.Call;
import io.maas.network.gtfs.feed.FlexReader.Service;
import io.maas.network.gtfs.feed.FlexReader.Trip;
import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.FeedFleet;
import io.maas.network.importing.FeedFleet.Passage;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.v1.Node;
import io.maas.v1.Study;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a fleet of each route of GTFS-Flex that runs on demand in the study's period. */
final class FlexService {
  /** A passage counts if one may board for this share of the window. */
  private static final double LEAST_SHARE = 0.5;

  /** Of windows that are as good, the one that starts nearest to this hour is chosen. */
  private static final int USUAL_HOUR = 8;

  private static final int CHOSEN_HOURS = 2;

  /** A typical day is sought this far into a calendar. */
  private static final int DAYS_SEARCHED = 366;

  private final List<Service> services = new ArrayList<>();

  /** Whether the feed has such service, and it is to be used. */
  boolean read(FeedFiles feed, FileSet files, Assumptions assumptions) {
    if (!assumptions.takesFeedFleets()) {
      if (FlexReader.hasWindows(feed)) {
        feed.issues()
            .dropped(
                "FLEX_SERVICE",
                feed.folder(),
                NO_LINE,
                "Any service on demand is left out, as feed_fleets is off.");
      }
      return false;
    }
    Optional<Service> service = FlexReader.read(feed, files);
    service.ifPresent(services::add);
    if (service.isEmpty() && files.find(feed.folder(), "locations.geojson").isPresent()) {
      String text =
          "The feed has locations, but gives no fleet: in stop_times.txt, no trip has windows alone.";
      feed.issues().warning("NO_FLEX_TRIP", feed.folder(), NO_LINE, text);
    }
    return service.isPresent();
  }

  List<Route> routes() {
    return trips().map(Trip::route).distinct().toList();
  }

  private Stream<Trip> trips() {
    return services.stream().flatMap(service -> service.trips().stream());
  }

  /** Where no timetable has set the draft's period, this does. */
  void addTo(Draft draft, Assumptions assumptions, Issues issues) {
    Study.Builder study = draft.facts().getStudyBuilder();
    if (services.isEmpty()) {
      if (!draft.fleets().isEmpty() && study.getTimeWindow().isEmpty()) {
        StudyPeriod.givenWindow(assumptions).ifPresent(window -> set(window, draft));
      }
      return;
    }
    Optional<LocalDate> date =
        ServiceTime.date(study.getDate()).or(() -> date(assumptions, issues));
    TimeWindow window =
        TimeWindow.parse(study.getTimeWindow())
            .or(() -> StudyPeriod.givenWindow(assumptions))
            .orElseGet(() -> busiest(date, assumptions, issues));
    if (study.getTimeWindow().isEmpty()) {
      set(window, draft);
      date.ifPresent(day -> study.setDate(day.toString()));
    }
    for (Service service : services) {
      service.trips().stream()
          .collect(groupingBy(Trip::route, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (route, trips) ->
                  fleet(service.feed(), trips, date, window, assumptions, issues)
                      .ifPresent(draft.fleets()::add));
    }
  }

  private static void set(TimeWindow window, Draft draft) {
    draft.setHours(window.minutes() / 60);
    draft.facts().getStudyBuilder().setTimeWindow(window.toString());
  }

  /** The first of the days with the most trips, and a weekday if any has some. */
  private Optional<LocalDate> date(Assumptions assumptions, Issues issues) {
    if (!assumptions.isAuto(Setting.DATE)) {
      return Optional.of(StudyPeriod.givenDate(assumptions));
    }
    Optional<LocalDate> date =
        trips()
            .flatMap(trip -> trip.days().flatMap(days -> days.span()).stream())
            .distinct()
            .flatMap(span -> span.datesWithin(span).limit(DAYS_SEARCHED))
            .distinct()
            .filter(day -> trips().anyMatch(trip -> runs(trip, Optional.of(day))))
            .min(
                comparing((LocalDate day) -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0)
                    .thenComparingLong(
                        day -> -trips().filter(trip -> runs(trip, Optional.of(day))).count())
                    .thenComparing(day -> day));
    date.ifPresent(
        day -> {
          assumptions.use(Setting.DATE, day.toString());
          issues.assumed(
              "DATE",
              "The date is "
                  + ServiceTime.text(day)
                  + ", with the most service on demand. Set date for another.");
        });
    return date;
  }

  private TimeWindow busiest(Optional<LocalDate> date, Assumptions assumptions, Issues issues) {
    TimeWindow best =
        IntStream.range(0, 24)
            .mapToObj(
                hour ->
                    new TimeWindow(
                        hour * ServiceTime.HOUR, (hour + CHOSEN_HOURS) * ServiceTime.HOUR))
            .max(
                comparingDouble(
                        (TimeWindow window) ->
                            trips().mapToDouble(trip -> share(trip, date, window)).sum())
                    .thenComparingInt(
                        window -> -Math.abs(window.start() - USUAL_HOUR * ServiceTime.HOUR)))
            .orElseThrow();
    assumptions.use(Setting.TIME_WINDOW, best.toString());
    issues.assumed(
        "TIME_WINDOW",
        "The time window is "
            + best
            + ", with the most service on demand. Set time_window for another.");
    return best;
  }

  private static boolean runs(Trip trip, Optional<LocalDate> date) {
    return trip.days().map(days -> date.filter(days::has).isPresent()).orElse(true);
  }

  /** Of the window, for which a call of the day's or the day before's trip is open. */
  private static double share(Trip trip, Call call, Optional<LocalDate> date, TimeWindow window) {
    double seconds = 0;
    for (int earlier : new int[] {0, 1}) {
      TimeWindow seen = window.seenFrom(earlier);
      if (runs(trip, date.map(day -> day.minusDays(earlier)))) {
        seconds +=
            Math.max(
                0,
                Math.min(seen.end(), call.window().end())
                    - Math.max(seen.start(), call.window().start()));
      }
    }
    return seconds / (window.end() - window.start());
  }

  private static double share(Trip trip, Optional<LocalDate> date, TimeWindow window) {
    return trip.calls().stream()
        .mapToDouble(call -> share(trip, call, date, window))
        .max()
        .orElse(0);
  }

  private static Optional<FeedFleet> fleet(
      Feed feed,
      List<Trip> trips,
      Optional<LocalDate> date,
      TimeWindow window,
      Assumptions assumptions,
      Issues issues) {
    Map<Passage, Double> shares = new LinkedHashMap<>();
    for (Trip trip : trips) {
      List<Call> calls = trip.calls();
      for (int i = 0; i < calls.size(); i++) {
        Call from = calls.get(i);
        calls.stream()
            .skip(i + 1L)
            .filter(
                to -> from.boards() && to.alights() && to.window().end() > from.window().start())
            .map(to -> new Passage(from.area(), to.area()))
            .distinct()
            .forEach(
                passage -> shares.merge(passage, share(trip, from, date, window), Double::sum));
      }
    }
    Route route = trips.get(0).route();
    String name =
        Stream.of(route.label().getLongName(), route.label().getShortName(), route.operator())
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(route.id());
    if (shares.isEmpty()) {
      String text =
          "No trip of %s has a pickup and a later drop-off in known places, so it is left out.";
      issues.warning("FLEX_WITHOUT_RIDES", feed.folder(), NO_LINE, text.formatted(quote(name)));
      return Optional.empty();
    }
    shares.values().removeIf(share -> share < LEAST_SHARE);
    if (shares.isEmpty()) {
      String text =
          "%s takes riders on demand for less than half of %s%s, so it is left out. Set date and time_window to its hours.";
      issues.warning(
          "FLEX_OUT_OF_HOURS",
          feed.folder(),
          NO_LINE,
          text.formatted(
              quote(name), window, date.map(day -> " on " + ServiceTime.text(day)).orElse("")));
      return Optional.empty();
    }
    double vehicles =
        Math.max(1, Math.rint(trips.stream().mapToDouble(trip -> share(trip, date, window)).sum()));
    StudyClock clock = new StudyClock(date.orElse(LocalDate.EPOCH), route.agency().getTimezone());
    Assumptions own = assumptions.of(route.operator(), route.agency().getId());
    return Optional.of(
        new FeedFleet(
            name,
            feed.folder(),
            List.copyOf(shares.keySet()),
            vehicles,
            OptionalDouble.empty(),
            price(feed, route, clock, window, own, issues)));
  }

  /** As its agency's routes, unless the settings give fleets a fare. */
  private static Optional<Price> price(
      Feed feed, Route route, StudyClock clock, TimeWindow window, Assumptions own, Issues issues) {
    String fare = own.text(Setting.FARE);
    double perKm = own.number(Setting.FARE_PER_KM);
    if (own.fleetPrice().isPresent()
        || fare.equalsIgnoreCase("bargained")
        || (fare.isEmpty() && perKm == 0)) {
      return own.fleetPrice();
    } else if (!fare.equalsIgnoreCase("feed")) {
      return Optional.of(
          new Price(fare.isEmpty() ? 0 : own.number(Setting.FARE), 0, (minutes, km) -> perKm * km));
    }
    FeedFares fares =
        FareReader.read(
                feed, List.of(route), clock, window, own.list(Setting.IGNORE_FARES)::contains)
            .get(route);
    if (fares == null || !fares.isFlat(route)) {
      String text =
          "The feed has no one fare for route %s on demand, so its fares are bargained. To post one, set on_demand_fare.";
      issues.warning("NO_FEED_FARE", feed.folder(), NO_LINE, text.formatted(quote(route.id())));
      return Optional.empty();
    }
    List<Ticket> tickets = fares.tickets(route);
    Stop anywhere = new Stop(Node.getDefaultInstance(), null, "", route.row());
    double price =
        fares
            .price(
                List.of(
                    new FeedFares.Leg(
                        route, List.of(anywhere, anywhere), window.start(), window.start())))
            .orElseGet(() -> tickets.stream().mapToDouble(Ticket::price).min().orElse(0));
    return Optional.of(
        new Price(
            price * StudyFacts.exchangeRate(tickets.get(0).currency(), feed.folder(), own, issues),
            0));
  }
}
