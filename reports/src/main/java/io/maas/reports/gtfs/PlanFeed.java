package io.maas.reports.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.maas.model.Clock;
import io.maas.model.text.Labels;
import io.maas.v1.FeedPattern;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apiguardian.api.API;

/** The lines that a result runs, as a GTFS feed for the study's date and window. */
@API(status = API.Status.MAINTAINED)
public final class PlanFeed {
  /** More trips than this of one pattern are a mistake in its headway. */
  private static final int MOST_TRIPS = 10_000;

  private final Study study;
  private final Timetable timetable;
  private final List<WholeTrips.Line> lines = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final WholeTrips trips;

  /** The result must answer the scenario, which must have no {@link #obstacle}. */
  public PlanFeed(Scenario scenario, Result result) {
    study = scenario.getStudy();
    timetable = scenario.getTimetable();
    Map<String, Integer> options = new HashMap<>();
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    Map<String, Double> costs = new LinkedHashMap<>();
    Map<String, Double> headways = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      Integer index = options.get(link.getId());
      if (index != null) {
        TransitOption option = link.getOptions(index);
        costs.merge(
            link.getLine().isEmpty() ? link.getId() : link.getLine(),
            option.getOperatingCost(),
            Double::sum);
        if (option.hasHeadwayMinutes()) {
          headways.put(link.getPattern(), option.getHeadwayMinutes());
        }
      }
    }
    double window = new Clock(study).windowMinutes();
    Map<String, List<RunningPattern>> byLine = new HashMap<>();
    for (FeedPattern pattern : timetable.getPatternsList()) {
      double headway = headways.getOrDefault(pattern.getId(), 0.0);
      if (headway >= window / MOST_TRIPS && pattern.getCallsCount() > 1) {
        byLine
            .computeIfAbsent(pattern.getLine(), id -> new ArrayList<>())
            .add(new RunningPattern(pattern, headway));
      }
    }
    Labels labels = new Labels(scenario);
    costs.forEach(
        (id, cost) -> {
          if (byLine.containsKey(id)) {
            lines.add(new WholeTrips.Line(byLine.get(id), cost));
          } else {
            leftOut.add(labels.line(id));
          }
        });
    trips = new WholeTrips(lines, window);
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
    return lines.size();
  }

  public int tripCount() {
    return running().mapToInt(trips::of).sum();
  }

  /** The names of the lines that run, but have no stops, times or headway to write. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** About how much more whole trips cost than the plan's frequencies, as a share. */
  public double roundingError() {
    double cost = lines.stream().mapToDouble(WholeTrips.Line::cost).sum();
    return cost > 0 ? trips.extraCost() / cost : 0;
  }

  private Stream<RunningPattern> running() {
    return lines.stream()
        .flatMap(line -> line.patterns().stream())
        .filter(one -> trips.of(one) > 0);
  }

  /** Equal plans give equal bytes. */
  public byte[] zip() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      FeedTables tables = new FeedTables(timetable, study, running().toList(), trips);
      for (Map.Entry<String, String> table : tables.all().entrySet()) {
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
