package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static java.util.stream.Collectors.joining;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Driving;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.UnreadFiles;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Area;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Adds the trips to a draft, from trip tables or else a gravity model, and sizes the study. */
public final class Demand {
  /** From about this many pairs, a solve takes long. */
  private static final int MANY_PAIRS = 20_000;

  private final Assumptions assumptions;
  private final Draft draft;
  private final Issues issues;
  private final Connectors places;
  private final ZoneTables zones;
  private final TripLosses losses = new TripLosses();
  private final List<TripRows> tables = new ArrayList<>();
  private final List<TripEnds> dated = new ArrayList<>();
  private final List<GravityModel.Zone> gravityZones = new ArrayList<>();

  /** The networks must be in the draft. */
  public Demand(Assumptions assumptions, Draft draft, Issues issues) {
    this.assumptions = assumptions;
    this.draft = draft;
    this.issues = issues;
    places = new Connectors(draft, assumptions, issues);
    zones = new ZoneTables(draft, places, assumptions, issues);
  }

  /** Both steps at once, for a draft whose period is known. */
  public static void read(FileSet files, Assumptions assumptions, Draft draft, Issues issues) {
    Demand demand = new Demand(assumptions, draft, issues);
    demand.readTables(files);
    demand.makeTrips();
  }

  /** Takes the tables of trips and of zones, and tells the draft where the demand is. */
  public void readTables(FileSet files) {
    // Matrices come last, since they are told by the zones' ids.
    List<InputFile> lists = files.inRole(Setting.TRIP_FILES, TripFiles::isPlainlyTrips);
    lists.forEach(files::take);
    List<InputFile> zoneFiles = files.inRole(Setting.ZONE_FILES, zones::recognizes);
    for (InputFile file :
        zoneFiles.isEmpty() && draft.zones().isEmpty()
            ? files.takeCalled("zones", issues)
            : zoneFiles) {
      files.take(file);
      zones.read(file);
    }
    zones.name();
    issues.problems().throwIfErrors();
    TripFiles reader = new TripFiles(draft, places, assumptions, files.spareBytes(), issues);
    List<InputFile> tripFiles =
        Stream.concat(lists.stream(), files.inRole(Setting.TRIP_FILES, reader::isMatrix).stream())
            .toList();
    for (InputFile file :
        tripFiles.isEmpty() ? files.takeCalled("od|trips|demand", issues) : tripFiles) {
      files.take(file);
      tables.add(reader.read(file));
    }
    issues.problems().throwIfErrors();
    lookUpEnds();
    if (!tables.isEmpty()
        && tables.stream()
            .flatMap(table -> table.rows().stream())
            .noneMatch(row -> row.trips() > 0)) {
      issues.error(
          Kind.MISSING,
          tables.get(0).file(),
          NO_LINE,
          "This trip table has no trips.",
          "Export it again, or leave it out.");
    }
    if (tables.size() > 1) {
      String names = tables.stream().map(TripRows::file).collect(joining(", "));
      issues.warning(
          "TABLES_ADDED",
          "The trips of "
              + tables.size()
              + " tables are added up: "
              + names
              + ". To use fewer, set trip_files.");
    }
    issues.problems().throwIfErrors();
    if (tables.isEmpty()) {
      gravityZones.addAll(zones.forGravity());
      if (!gravityZones.isEmpty()) {
        UnreadFiles.requireNoTripTable(files, issues);
      }
      if (assumptions.demandIsRiders()) {
        throw assumptions.refuse(Setting.DEMAND_IS, "Add a trip table of today's riders.");
      }
    }
    draft.places().forEach(place -> draft.addSite(place.getId()));
    draft.tripEnds().keySet().forEach(draft::addSite);
    gravityZones.forEach(zone -> draft.addSite(zone.node().getId()));
  }

  private void lookUpEnds() {
    List<TripEnds> ends =
        tables.stream().map(table -> new TripEnds(table, assumptions, draft, issues)).toList();
    if (ends.stream().allMatch(TripEnds::isAstray)) {
      ends.forEach(TripEnds::refuse);
      return;
    }
    for (TripEnds table : ends) {
      if (table.isDated()) {
        table.addSites();
        dated.add(table);
      } else {
        table.add(losses);
      }
    }
  }

  /** The draft must know its period. */
  public void makeTrips() {
    dated.forEach(table -> table.add(losses));
    List<Area.Builder> areas = zones.areas();
    issues.problems().throwIfErrors();
    if (tables.isEmpty()) {
      model(gravityZones);
    } else {
      zones.reportUnused();
      thinTables();
    }
    for (Area.Builder area : areas) {
      draft.node(zones.tripEnd(area.getId())).ifPresent(node -> area.setNode(node.getId()));
      draft.facts().addAreas(area);
    }
    places.joinToRoads(assumptions);
    warnIfLarge();
    losses.warnIfLarge(issues);
  }

  private void model(List<GravityModel.Zone> zones) {
    if (!zones.isEmpty()) {
      double unplaced =
          this.zones.unplacedResidents() * GravityModel.tripsPerResident(assumptions, draft);
      losses.offer(unplaced);
      losses.add(unplaced, "start in zones that have no place");
      draft.assume(
          "demand",
          "Trips are from a gravity model of population and jobs, "
              + (assumptions.text(Setting.FITTED_TO).equalsIgnoreCase("counts")
                  ? "adjusted to counts."
                  : "not from counts."));
      GravityModel gravity =
          new GravityModel(zones, assumptions, draft, new Driving(draft, assumptions));
      StudySize size = new StudySize(gravity.weights(), true, assumptions, draft, issues);
      PairThinning pairs = size.pairs();
      gravity.distribute(size, pairs, losses, issues);
      pairs.putIn(draft, losses, issues);
    }
  }

  private void thinTables() {
    Map<String, Double> weights = new HashMap<>();
    draft.places().forEach(place -> weights.put(place.getId(), 0.0));
    weights.putAll(draft.tripEnds());
    StudySize size = new StudySize(weights, false, assumptions, draft, issues);
    Map<Pair, Double> merged = new HashMap<>();
    draft
        .trips()
        .forEach(
            (pair, trips) -> {
              String from = size.centerOf(pair.origin());
              String to = size.centerOf(pair.destination());
              merged.merge(
                  new Pair(from, to.equals(from) ? size.otherCenterOf(pair.destination()) : to),
                  trips,
                  Double::sum);
            });
    PairThinning pairs = size.pairs();
    merged.forEach((pair, trips) -> pairs.offer(pair.origin(), pair.destination(), trips));
    pairs.putIn(draft, losses, issues);
  }

  private void warnIfLarge() {
    if (draft.trips().size() > MANY_PAIRS) {
      String text = " may take long to solve. For a first study, set max_zones or max_pairs.";
      issues.warning("MANY_PAIRS", Words.count(draft.trips().size(), "pair") + text);
    }
  }
}
