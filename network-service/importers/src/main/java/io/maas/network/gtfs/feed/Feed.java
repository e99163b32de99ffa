package io.maas.network.gtfs.feed;

import static io.maas.network.importing.Words.count;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.feed.ServiceCalendar.Span;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.SeatRule;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Transfer;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.ImportIssueKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What one feed says, cleaned. Its lists are sorted by id, so the order of rows changes nothing.
 *
 * @param span no trip runs outside it
 */
public record Feed(
    FeedFiles files,
    Map<String, Stop> stopsById,
    List<Route> routes,
    List<Trip> trips,
    List<Transfer> transfers,
    ServiceCalendar calendar,
    Span span,
    List<SeatRule> seats) {
  public Feed(
      FeedFiles files,
      Map<String, Stop> stopsById,
      List<Route> routes,
      List<Trip> trips,
      List<Transfer> transfers,
      ServiceCalendar calendar,
      Span span) {
    this(files, stopsById, routes, trips, transfers, calendar, span, List.of());
  }

  /** The same feed with only some of its trips. */
  public Feed with(Predicate<Trip> kept) {
    return new Feed(
        files,
        stopsById,
        routes,
        trips.stream().filter(kept).toList(),
        transfers,
        calendar,
        span,
        seats);
  }

  public String folder() {
    return files.folder();
  }

  public Collection<Stop> stops() {
    return stopsById.values();
  }

  /** Reads the tables that come after stops.txt. */
  public static Feed read(FeedFiles files, Map<String, Stop> stops) {
    Issues issues = files.issues();
    Map<String, Route> routes = RouteReader.read(files);
    TripReader tripReader = new TripReader(files, stops);
    ServiceCalendar calendar = new ServiceCalendar(files, tripReader.services());
    List<SeatRule> seats = new ArrayList<>();
    List<Transfer> transfers = TransferReader.read(files, stops, tripReader.tripIds(), seats);
    issues.problems().throwIfErrors();
    List<Trip> trips = tripReader.trips(routes, calendar);
    MisplacedStops.warn(trips);
    warnOfLostTrips(tripReader.tripCount() - trips.size(), tripReader.tripCount(), files);
    Set<String> services = trips.stream().map(Trip::service).collect(toSet());
    calendar.reportUnused(services);
    Optional<Span> span =
        services.stream()
            .flatMap(service -> calendar.days(service).span().stream())
            .reduce(Span::join);
    if (span.isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          files.folder(),
          Problem.NO_LINE,
          "No trip of this feed ever runs." + firstDrop(files),
          "A trip needs a route, a service with days, and two stops with times.");
    }
    long blank = Math.round(100.0 * tripReader.blankArrivals() / tripReader.stopTimeCount());
    issues.read(
        "GTFS_FEED",
        files.folder(),
        "%s, %s, %s and %s%s, from %s to %s."
            .formatted(
                count(routes.size(), "route"),
                count(stops.size(), "stop"),
                count(tripReader.tripCount(), "trip"),
                count(tripReader.stopTimeCount(), "stop time"),
                blank > 0 ? " (" + blank + "% of arrival times blank)" : "",
                span.get().first(),
                span.get().last()));
    return new Feed(
        files,
        stops,
        routes.values().stream().filter(route -> !tripReader.isOnDemand(route.id())).toList(),
        trips,
        transfers,
        calendar,
        span.get(),
        seats);
  }

  private static void warnOfLostTrips(int lost, int all, FeedFiles files) {
    if (lost > Issues.LARGE_LOSS * all) {
      String text = "%s of the feed's %s cannot be used.%s";
      files
          .issues()
          .loss(
              "LARGE_LOSS",
              files.folder(),
              text.formatted(Words.amount(lost), count(all, "trip"), firstDrop(files)));
    }
  }

  /** An import that fails has no report, so its error tells the likely cause. */
  private static String firstDrop(FeedFiles files) {
    return files.issues().list().stream()
        .filter(
            issue ->
                issue.getKind() == ImportIssueKind.IMPORT_ISSUE_KIND_DROPPED
                    && issue.getRowsCount() > 0)
        .filter(
            issue ->
                files.tables().values().stream().anyMatch(t -> t.name().equals(issue.getFile())))
        .filter(issue -> !issue.getReason().equals("REPEATED_ID"))
        .findFirst()
        .map(
            issue ->
                " Row %s of %s was dropped: %s"
                    .formatted(issue.getRows(0), issue.getFile(), issue.getDescription()))
        .orElse("");
  }
}
