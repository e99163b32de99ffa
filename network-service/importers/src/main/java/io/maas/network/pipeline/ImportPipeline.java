package io.maas.network.pipeline;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toSet;

import io.maas.network.ValidScenario;
import io.maas.network.demand.Demand;
import io.maas.network.gbfs.Gbfs;
import io.maas.network.gtfs.Transit;
import io.maas.network.importing.Assembly;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Source;
import io.maas.network.importing.UnreadFiles;
import io.maas.network.input.Problem;
import io.maas.network.roads.Roads;
import io.maas.network.tables.TableImport;
import io.maas.v1.Group;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The steps of an import in their order, and what they give. */
public record ImportPipeline(ValidScenario valid, ImportReport report) {
  public static ImportPipeline run(
      List<InputFile> inputs, List<String> settings, int maxBytes, Consumer<String> progress) {
    Issues issues = new Issues(progress);
    issues.progress("Unpacking");
    FileSet files = new FileSet(inputs, maxBytes, issues);
    Optional<ValidScenario> tables = TableImport.read(files, issues);
    Assumptions assumptions =
        tables.isPresent()
            ? Assumptions.standard(issues)
            : Assumptions.read(files, settings, issues);
    if (isDay(assumptions)) {
      return day(assumptions, inputs, settings, maxBytes, issues).run();
    }
    assumptions.byPeriod().reportUnused(issues);
    files.declare(assumptions, issues);
    Draft draft = new Draft();
    Transit transit = new Transit();
    Consumer<Source> run =
        source -> {
          source.read(files, assumptions, draft, issues);
          issues.problems().throwIfErrors();
        };
    // The demand refers to the networks, the period to the demand, and the walks to them all.
    Transit.claimFolders(files);
    run.accept(Gbfs::read);
    run.accept(Roads::read);
    run.accept(transit::readFeeds);
    Demand demand = new Demand(assumptions, draft, issues);
    demand.readTables(files);
    transit.choosePeriod(assumptions, draft, issues);
    demand.makeTrips();
    run.accept(transit::connect);
    UnreadFiles.settle(files, issues);
    issues.progress("Checking the scenario");
    if (tables.isPresent() && !(draft.nodes().isEmpty() && settings.isEmpty())) {
      throw issues.fatal(
          Problem.Kind.CONFLICT,
          "",
          Problem.NO_LINE,
          "The inputs hold a whole scenario's tables, to which no network or setting can be added.",
          "Import the tables alone, or leave them out.");
    }
    ValidScenario valid =
        tables.orElseGet(() -> ValidScenario.of(Assembly.scenario(draft, assumptions, issues)));
    issues.problems().warnings().forEach(warning -> warn(warning, issues));
    String used = tables.isPresent() ? TableImport.NO_ASSUMPTIONS : assumptions.write();
    return new ImportPipeline(valid, report(valid, issues).setAssumptions(used).build());
  }

  static boolean isDay(Assumptions assumptions) {
    return !assumptions.text(Setting.PERIODS).isEmpty();
  }

  static DayImport day(
      Assumptions given,
      List<InputFile> inputs,
      List<String> settings,
      int maxBytes,
      Issues issues) {
    return new DayImport(
        given,
        settings,
        issues,
        own -> run(inputs, overridden(settings, own), maxBytes, step -> {}));
  }

  /** Both have settings as {@code key=value}. */
  static List<String> overridden(List<String> settings, List<String> overrides) {
    Set<String> keys = overrides.stream().map(ImportPipeline::key).collect(toSet());
    Stream<String> kept =
        settings.stream().filter(setting -> !Assumptions.isReplaced(key(setting), keys));
    return Stream.concat(kept, overrides.stream()).toList();
  }

  private static String key(String setting) {
    return setting.split("=", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  private static void warn(Problem warning, Issues issues) {
    issues.warning(warning.kind().name(), warning.file(), warning.line(), warning.description());
  }

  private static ImportReport.Builder report(ValidScenario valid, Issues issues) {
    Scenario scenario = valid.scenario();
    for (Problem warning : valid.warnings()) {
      // The import words these two itself.
      if (warning.kind() == Problem.Kind.NO_PATH || warning.field().equals("groups")) {
        continue;
      }
      if (!warning.file().isEmpty()) {
        warn(warning, issues);
      } else {
        issues.warningOfAKind(warning.kind().name(), warning.description());
      }
    }
    Set<String> unreachable = valid.groupsWithoutPath();
    List<Group> groups = scenario.getGroupsList();
    Set<String> warned = new HashSet<>();
    for (Group group : groups) {
      if (unreachable.contains(group.getId())
          && warned.add(group.hasParent() ? group.getParent() : group.getId())) {
        issues.warningOfAKind(
            "NO_PATH",
            "No path leads from %s to %s, so those trips opt out."
                .formatted(quote(group.getOrigin()), quote(group.getDestination())));
      }
    }
    double trips = groups.stream().mapToDouble(Group::getDemand).sum();
    double withPath =
        groups.stream()
            .filter(group -> !unreachable.contains(group.getId()))
            .mapToDouble(Group::getDemand)
            .sum();
    long lines =
        scenario.getTransitLinksList().stream().map(TransitLink::getLine).distinct().count();
    return ImportReport.newBuilder()
        .addAllIssues(issues.list())
        .setNodes(scenario.getNodesCount())
        .setWalkLinks(scenario.getWalkLinksCount())
        .setTransitLinks(scenario.getTransitLinksCount())
        .setLines((int) lines)
        .setOnDemandOperators(scenario.getOnDemandOperatorsCount())
        .setGroups(groups.size())
        .setTrips(trips)
        .setShareWithPath(trips > 0 ? withPath / trips : 0);
  }
}
