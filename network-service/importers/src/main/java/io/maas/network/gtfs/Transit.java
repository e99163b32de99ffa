package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.feed.FeedFiles;
import io.maas.network.gtfs.feed.StopReader;
import io.maas.network.gtfs.feed.UniqueIds;
import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Assembly;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Earth;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Setting;
import io.maas.network.lines.StationSides;
import io.maas.network.streets.Streets;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The GTFS importer, which works in steps. {@link #readFeeds} comes after the roads and before the
 * demand, which may name stops. {@link #choosePeriod} comes when it is known where the demand is,
 * and {@link #connect} last, when it is known where trips go.
 */
public final class Transit {
  private record Service(List<Feed> feeds, StudyPeriod study, Stations stations, Streets streets) {}

  private @Nullable Service service;

  private final List<Feed> feeds = new ArrayList<>();
  private final FlexService flex = new FlexService();
  private final List<InputFile> streetFiles = new ArrayList<>();

  /** Keeps the other readers from guessing at the files in a feed's folder. */
  public static void claimFolders(FileSet files) {
    FeedFiles.claimFolders(files);
  }

  /** Takes the feeds and chooses the period at once, from all their service. */
  public void read(FileSet files, Assumptions assumptions, Draft draft, Issues issues) {
    readFeeds(files, assumptions, draft, issues);
    choosePeriod(assumptions, draft, issues);
  }

  /** Takes the feeds, and adds a node for each stop. */
  public void readFeeds(FileSet files, Assumptions assumptions, Draft draft, Issues issues) {
    List<FeedFiles> found =
        FeedFiles.take(files, issues, feed -> flex.read(feed, files, assumptions));
    if (found.isEmpty()) {
      assumptions.requireAgencies(agencies(flex.routes().stream()));
      return;
    }
    streetFiles.addAll(Streets.take(files));
    List<StopReader> stopReaders = found.stream().map(StopReader::new).toList();
    UniqueIds names = new UniqueIds();
    names.declare(draft.nodes().stream().map(Node::getId).toList());
    stopReaders.forEach(table -> names.declare(table.ids()));
    for (int i = 0; i < found.size(); i++) {
      feeds.add(Feed.read(found.get(i), stopReaders.get(i).stops(names)));
    }
    assumptions.requireAgenciesOrRoutes(
        agencies(
            Stream.concat(
                feeds.stream().flatMap(feed -> feed.routes().stream()), flex.routes().stream())),
        RouteFares.names(
            feeds.stream().flatMap(feed -> feed.routes().stream()).toList(), assumptions));
    feeds.forEach(feed -> feed.stops().forEach(stop -> draft.putNode(stop.node())));
    feeds.forEach(feed -> feed.stops().forEach(stop -> draft.addStop(stop.names())));
  }

  private static List<String> agencies(Stream<Route> routes) {
    return routes.flatMap(route -> Stream.of(route.operator(), route.agency().getId())).toList();
  }

  /** Chooses the date and the window, and the stations of the trips that run then. */
  public void choosePeriod(Assumptions assumptions, Draft draft, Issues issues) {
    if (!feeds.isEmpty()) {
      chooseForTimetables(assumptions, draft, issues);
    }
    flex.addTo(draft, assumptions, issues);
  }

  private void chooseForTimetables(Assumptions assumptions, Draft draft, Issues issues) {
    issues.progress("Choosing the date and the window");
    DemandArea area = new DemandArea(draft, assumptions);
    StudyPeriod study = StudyPeriod.of(feeds, area, assumptions, issues);
    Streets streets = new Streets(streetFiles, draft.nodes(), assumptions, issues);
    Stations stations =
        Stations.of(WindowTrips.patterns(study, area, issues), streets, assumptions, issues);

    study
        .zoningPatterns(assumptions)
        .orElse(stations.patterns())
        .forEach(each -> each.calls().forEach(call -> draft.calls().add(call.stop().node())));
    draft.setHours(study.window().minutes() / 60);
    draft
        .facts()
        .getStudyBuilder()
        .setDate(study.days().get(0).date().toString())
        .setTimeWindow(study.window().toString());
    service = new Service(feeds, study, stations, streets);
  }

  /** Adds the lines and all walks to them, and takes out the stops that nothing uses. */
  public void connect(FileSet files, Assumptions assumptions, Draft draft, Issues issues) {
    if (service == null) {
      return;
    }
    issues.progress("Making lines and walks");
    Stations stations = service.stations();
    WalkLinks walks = new WalkLinks(service.streets(), stations.patterns(), assumptions);
    WalkLinkBuilder walking = new WalkLinkBuilder(draft, stations, walks, assumptions, issues);
    walking.addTransfers(service.feeds().stream().flatMap(f -> f.transfers().stream()).toList());
    Set<String> ends = ends(draft, assumptions);
    Set<String> allEnds = Set.copyOf(ends);
    Set<String> mereStops = new HashSet<>();
    for (Feed feed : service.feeds()) {
      mereStops.addAll(settleStops(feed, stations, ends, walks, draft));
    }
    List<Node> places =
        ends.stream().flatMap(id -> draft.node(id).stream()).filter(Earth::holds).toList();
    walking.addAccess(places);
    List<Node> stops = stations.served().stream().map(Stop::node).toList();
    service.streets().reportApart(stops, "stop", "STOP_OFF_STREETS", issues);
    service.streets().reportApart(places, "place", "ZONE_OFF_STREETS", issues);
    walking.addRoads();
    nameByNearestStop(ends, stations, draft);
    if (draft.roadNodes().isEmpty()) {
      walking.addShortTrips();
    }
    UniqueIds ids = new UniqueIds();
    ids.declare(draft.nodes().stream().map(Node::getId).toList());
    ids.declare(draft.walkLinks().stream().map(WalkLink::getId).toList());
    walks.reportWater();
    Scenario.Builder network = draft.network();
    walks.addTo(network, ids);
    Consumer<Scenario.Builder> unchain =
        assumptions.choice(Setting.WALKS, "single", "chained").equals("single")
            ? whole -> partStations(whole, allEnds, mereStops, draft, assumptions)
            : whole -> {};
    addLines(service, network, unchain, assumptions, draft, issues);
    if (draft.trips().isEmpty() && !stations.patterns().isEmpty()) {
      suggestDemand(stations.patterns().get(0).calls(), issues);
    }
  }

  /** A fleet's riders walk on from its zones, so those stay whole. */
  private static void partStations(
      Scenario.Builder network,
      Set<String> ends,
      Set<String> mereStops,
      Draft draft,
      Assumptions assumptions) {
    Set<String> spared = Assembly.fleetZones(draft, assumptions);
    for (Node.Builder node : network.getNodesBuilderList()) {
      if (mereStops.contains(node.getId()) && !spared.contains(node.getId())) {
        node.setNoThrough(true);
      }
    }
    StationSides.part(network, ends, spared);
  }

  private static void addLines(
      Service service,
      Scenario.Builder network,
      Consumer<Scenario.Builder> unchain,
      Assumptions assumptions,
      Draft draft,
      Issues issues) {
    List<TripPattern> patterns = service.stations().patterns();
    Map<Route, String> routeIds = Lines.routeIds(patterns);
    boolean whole = assumptions.choice(Setting.LINES, "routes", "patterns").equals("routes");
    List<FeedLine> lines =
        whole
            ? Lines.ofRoutes(patterns, routeIds, service.feeds())
            : Lines.ofPatterns(patterns, routeIds);
    Map<Route, FareRule> fares =
        FareRules.of(service.study(), routeIds.keySet(), assumptions, issues);
    RouteFares.override(fares, lines, assumptions, issues);
    new TodaysLines(assumptions, service.study(), fares, whole)
        .addTo(network, lines, draft, issues);
    unchain.accept(network);
    draft.replaceNetwork(network.build());
    FareFit.post(draft, lines, fares, service.study().window(), issues);
    OutsideService.keep(lines, draft, assumptions, issues);
    Timetables.addTo(draft.facts(), lines, routeIds, service.study());
  }

  private static void nameByNearestStop(Set<String> ends, Stations stations, Draft draft) {
    Nearby named =
        new Nearby(stations.served().stream().map(Stop::node).filter(Node::hasName).toList());
    for (Node end :
        ends.stream().flatMap(id -> draft.node(id).stream()).filter(Earth::holds).toList()) {
      if (!end.hasName()) {
        named
            .nearest(end, 1)
            .forEach(near -> draft.putNode(end.toBuilder().setName(near.node().getName()).build()));
      }
    }
  }

  /** The nodes where trips or on-demand rides may start and end. */
  private static Set<String> ends(Draft draft, Assumptions assumptions) {
    Set<String> ends = new TreeSet<>(assumptions.namedOnDemandZones());
    draft.places().forEach(place -> ends.add(place.getId()));
    for (Pair pair : draft.trips().keySet()) {
      ends.add(pair.origin());
      ends.add(pair.destination());
    }
    return ends;
  }

  /**
   * A stop that is no station stays only if it is one of the ends. Those that are part of a station
   * get free links to it, and leave the ends, since they need no other walk. Returns all that stay.
   */
  private static Set<String> settleStops(
      Feed feed, Stations stations, Set<String> ends, WalkLinks walks, Draft draft) {
    Set<String> kept = new HashSet<>();
    for (Stop stop : feed.stops()) {
      Optional<Stop> station = stations.of(stop);
      if (station.isPresent() && station.get().equals(stop)) {
        ends.remove(stop.id());
      } else if (!ends.contains(stop.id())) {
        draft.removeNode(stop.id());
        if (station.isEmpty()) {
          stop.row().dropped("IDLE_STOP", "No line calls at stop " + quote(stop.id()) + ".");
        }
      } else if (station.isPresent()) {
        ends.remove(stop.id());
        walks.set(new Pair(stop.id(), station.get().id()), 0);
        walks.set(new Pair(station.get().id(), stop.id()), 0);
      }
      if (draft.node(stop.id()).isPresent() && !station.equals(Optional.of(stop))) {
        kept.add(stop.id());
      }
    }
    return kept;
  }

  private static void suggestDemand(List<Call> calls, Issues issues) {
    issues.warning(
        "FEED_WITHOUT_DEMAND",
        ("A feed does not say who travels. Import it with a CSV file of id,lon,lat,population,jobs"
                + " for zones, or of origin,destination,trips, where an end may be a stop: %s,%s,100.")
            .formatted(
                quote(calls.get(0).stop().id()), quote(calls.get(calls.size() - 1).stop().id())));
  }
}
