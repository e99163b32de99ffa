package io.maas.network.pipeline;

import static io.maas.network.importing.UnreadFiles.BOARDINGS;
import static io.maas.network.importing.UnreadFiles.ROUTE;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static io.maas.network.pipeline.ImportPipeline.overridden;
import static java.util.stream.Collectors.toSet;

import io.maas.network.Aliases;
import io.maas.network.csv.CsvRow;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.TravelerGroups;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportFile;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The imports that a calibration asks for. */
public final class CalibrationImports {
  /** The fit starts from the pairs as they are. */
  private static final List<String> UNFITTED =
      List.of(Setting.OPT_OUT_CLASSES.key() + "=1", Setting.OPT_OUT_CONSTANT.key() + "=0");

  private CalibrationImports() {}

  /**
   * Imports the request's files with the fitted settings, each as {@code key=value}. With none, it
   * gives the import to start from, the user's settings and the counts.
   */
  public static CalibrationImport run(
      CalibrationRequest request, List<String> fitted, int maxBytes, Consumer<String> progress) {
    // The counts may lie in a folder of inputs.
    List<InputFile> inputs =
        request.getFiles().getFilesList().stream()
            .filter(
                file ->
                    DayCounts.tables(request).stream()
                        .noneMatch(table -> table.getContent().equals(file.getContent())))
            .map(CalibrationImports::input)
            .toList();
    List<String> settings =
        overridden(
            request.getFiles().getSettingsList(),
            request.hasElasticity()
                ? List.of(Setting.FARE_ELASTICITY.key() + "=" + request.getElasticity())
                : List.of());
    if (!fitted.isEmpty()) {
      return message(ImportPipeline.run(inputs, overridden(settings, fitted), maxBytes, progress))
          .build();
    }
    Issues unreported = new Issues();
    Assumptions given =
        Assumptions.read(new FileSet(inputs, maxBytes, unreported), settings, unreported);
    if (given.demandIsRiders() && request.hasRiders()) {
      throw given.refuse(
          Setting.DEMAND_IS, "The trip table gives the riders, so name no other number.");
    }
    if (ImportPipeline.isDay(given)) {
      DayImport day = ImportPipeline.day(given, inputs, settings, maxBytes, new Issues(progress));
      return DayCounts.start(request, day, settings);
    } else if (request.getPeriodBoardingsCount() > 0) {
      throw given.refuse(
          Setting.PERIODS, "One window takes one table of boardings. Give one, or set periods.");
    }
    List<String> first = given.demandIsRiders() ? settings : overridden(settings, UNFITTED);
    CalibrationImport.Builder start =
        message(ImportPipeline.run(inputs, first, maxBytes, progress))
            .setDemandIsRiders(given.demandIsRiders())
            .setElasticity(given.number(Setting.FARE_ELASTICITY))
            .setOptOutConstant(given.number(Setting.OPT_OUT_CONSTANT))
            .setOptOutSpread(TravelerGroups.spread(given))
            .setOptOutClasses(
                given.isAuto(Setting.OPT_OUT_CLASSES) ? 0 : given.count(Setting.OPT_OUT_CLASSES))
            .setDemandFactor(given.number(Setting.DEMAND_FACTOR));
    if (request.hasBoardings()) {
      Issues issues = new Issues();
      List<InputFile> tables =
          new FileSet(List.of(input(request.getBoardings())), maxBytes, issues).unread();
      if (tables.isEmpty()) {
        throw issues.fatal(
            Kind.MISSING,
            request.getBoardings().getName(),
            NO_LINE,
            "It holds no table.",
            "Give one with the columns route and boardings.");
      }
      start.putAllCounts(counts(tables.get(0), start.getScenario(), issues));
      for (Problem each : issues.problems().warnings()) {
        issues.warning(each.kind().name(), each.file(), each.line(), each.description());
      }
      start.addAllWarnings(issues.list());
    }
    return start.build();
  }

  /** As a request holds it. */
  public static ImportFile message(InputFile file) {
    return ImportFile.newBuilder()
        .setName(file.name())
        .setContent(file.content())
        .setSource(file.source())
        .build();
  }

  private static CalibrationImport.Builder message(ImportPipeline done) {
    return CalibrationImport.newBuilder()
        .setScenario(done.valid().scenario())
        .setReport(done.report());
  }

  private static InputFile input(ImportFile file) {
    return file.getSource().isEmpty()
        ? new InputFile(file.getName(), file.getContent())
        : new InputFile(file.getName(), file.getContent(), file.getSource());
  }

  /** Rows of one line are added up. Those of no line are warnings. */
  private static Map<String, Double> counts(InputFile file, Scenario scenario, Issues issues) {
    Aliases aliases = new Aliases(scenario);
    Set<String> lines =
        scenario.getTransitLinksList().stream().map(TransitLink::getLine).collect(toSet());
    Set<String> names = new HashSet<>(lines);
    scenario
        .getTimetable()
        .getRoutesList()
        .forEach(route -> names.addAll(List.of(route.getId(), route.getShortName())));
    KnownIds known = new KnownIds(names, issues);
    Map<String, Double> counts = new TreeMap<>();
    for (CsvRow row : Tables.open(file, List.of(ROUTE, BOARDINGS), issues)) {
      String name = known.resolve(Tables.id(row.text(ROUTE)), file.name(), row.line());
      if (Tables.isTotal(name)) {
        continue;
      }
      double boardings = Tables.amount(row, BOARDINGS, Double.NaN);
      if (!lines.contains(aliases.line(name))) {
        issues.warning(
            "UNKNOWN_ROUTE",
            file.name(),
            row.line(),
            quote(name) + " names no one line of the scenario, so its count is left out.");
      } else if (Tables.isBlank(row, BOARDINGS)) {
        issues.warning(
            "NO_COUNT",
            file.name(),
            row.line(),
            "Route " + quote(name) + " has no count, so it is left out.");
      } else {
        counts.merge(aliases.line(name), boardings, Double::sum);
      }
    }
    issues.problems().throwIfErrors();
    if (counts.values().stream().noneMatch(count -> count > 0)) {
      throw issues.fatal(
          Kind.MISSING,
          file.name(),
          NO_LINE,
          "No row counts boardings on a line of the scenario.",
          "Name routes by route_id or by their short name.");
    }
    return counts;
  }
}
