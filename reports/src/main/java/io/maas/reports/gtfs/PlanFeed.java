package io.maas.reports.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;

import io.maas.model.Clock;
import io.maas.model.Periods;
import io.maas.model.text.Labels;
import io.maas.v1.FeedCall;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.Timetable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apiguardian.api.API;

/** The lines that a result runs, as a GTFS feed for the study's date and window. */
@API(status = API.Status.MAINTAINED)
public final class PlanFeed {
  private final Study study;
  private final Timetable timetable;
  private final Periods periods;
  private final List<String> leftOut = new ArrayList<>();

  /** By line, without its period. */
  private final Map<String, List<Run>> runs = new LinkedHashMap<>();

  private final Set<String> retimed = new HashSet<>();
  private final Map<String, Double> vehiclesByPeriod = new HashMap<>();
  private final List<List<Run>> blocks;
  private final double roundingError;
  private final FareTables fares;

  /** The result must answer the scenario, which must have no {@link #obstacle}. */
  public PlanFeed(Scenario scenario, Result result) {
    study = scenario.getStudy();
    timetable = scenario.getTimetable();
    periods = new Periods(study);
    Labels labels = new Labels(scenario);
    List<RunningLine> lines = new ArrayList<>();
    for (RunningLine line : RunningLine.all(scenario, result)) {
      if (line.patterns().isEmpty()) {
        leftOut.add(labels.line(line.id()));
      } else {
        lines.add(line);
        vehiclesByPeriod.merge(periods.window(line.id()), line.vehicles(), Double::sum);
      }
    }
    lines.sort(comparingInt(line -> periods.all().indexOf(periods.window(line.id()))));
    WholeTrips trips =
        new WholeTrips(
            lines.stream()
                .filter(line -> !line.keepsItsTrips())
                .map(line -> new WholeTrips.Line(line.patterns(), line.cost()))
                .toList());
    double cost = lines.stream().mapToDouble(RunningLine::cost).sum();
    roundingError = cost > 0 ? trips.extraCost() / cost : 0;
    Turns turns = new Turns(scenario);
    schedule(lines, new EvenDepartures(periods, turns, trips));
    blocks = Blocks.of(runs.values().stream().flatMap(List::stream).toList(), turns);
    fares = new FareTables(scenario, result, blocks.stream().flatMap(List::stream).toList());
  }

  private void schedule(List<RunningLine> lines, EvenDepartures even) {
    Map<String, List<FeedCall>> variants = new HashMap<>();
    timetable
        .getVariantsList()
        .forEach(one -> variants.put(one.getId(), one.getVariantCallsList()));
    for (RunningLine line : lines) {
      String id = periods.plain(line.id());
      List<Run> own = runs.computeIfAbsent(id, first -> new ArrayList<>());
      if (line.keepsItsTrips()) {
        line.patterns().forEach(one -> own.addAll(Run.today(id, one.pattern(), variants)));
      } else {
        retimed.add(id);
        own.addAll(even.of(line.patterns(), own));
      }
    }
  }

  /** Why no feed can be written of this scenario, and what to do. */
  public static Optional<String> obstacle(Scenario scenario) {
    if (scenario.getTimetable().getPatternsCount() == 0) {
      return Optional.of(
          "It holds no timetable. Import its GTFS feed with this version, and solve it again.");
    } else if (Double.isNaN(new Clock(scenario.getStudy()).windowMinutes())) {
      return Optional.of("Its study has no timeWindow. Give one, such as 07:00-09:00.");
    }
    try {
      LocalDate.parse(scenario.getStudy().getDate());
      return Optional.empty();
    } catch (DateTimeParseException e) {
      return Optional.of("Its study has no date. Give one, such as 2024-01-31.");
    }
  }

  public int lineCount() {
    return runs.size();
  }

  /** How many of the lines have the source's own trips and times, and no others. */
  public int keptLineCount() {
    return runs.size() - retimed.size();
  }

  /** Whether the scenario holds the source's trips. An import by an earlier release does not. */
  public boolean knowsSourceTrips() {
    return timetable.getPatternsList().stream().anyMatch(pattern -> pattern.getTripsCount() > 0);
  }

  public int tripCount() {
    return runs.values().stream().mapToInt(List::size).sum();
  }

  /** The fewest vehicles that can run the trips, with layover and deadheads. Each is a block. */
  public int blockCount() {
    return blocks.size();
  }

  /**
   * The vehicles that the plan counts for these lines, each line by itself, in its busiest period.
   */
  public double plannedVehicles() {
    return vehiclesByPeriod.values().stream().mapToDouble(count -> count).max().orElse(0);
  }

  /** The names of the lines that run, but have no stops, times or headway to write. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** About how much more whole trips cost than the plan's frequencies, as a share. */
  public double roundingError() {
    return roundingError;
  }

  /** How many of its routes have no fare in it: all, if the study names no currency. */
  public int unpricedRouteCount() {
    return fares.unpricedRouteCount();
  }

  /** Equal plans give equal bytes. */
  public byte[] zip() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      Map<String, String> files = new FeedTables(timetable, study, blocks).all();
      files.putAll(fares.all());
      for (Map.Entry<String, String> table : files.entrySet()) {
        ZipEntry entry = new ZipEntry(table.getKey());
        entry.setTimeLocal(LocalDate.parse(study.getDate()).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(table.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
