package io.maas.studies.files;

import static io.maas.network.input.Problem.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.maas.network.input.BadInputException;
import io.maas.network.input.Spelling;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.FiveTableLabels;
import io.maas.reports.ResultFile;
import io.maas.reports.plan.Change;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.ComparisonPage;
import io.maas.reports.whatif.Sweep;
import io.maas.reports.whatif.SweepPage;
import io.maas.studies.files.OutputFiles.Draft;
import io.maas.v1.Edits;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The files of a result, a comparison or a sweep. Each is made when it is asked for. */
@API(status = API.Status.MAINTAINED)
public final class Outputs {
  /** The routes that a result runs, as a GTFS feed. It goes to a folder only if it is named. */
  public static final String FEED = "gtfs.zip";

  public static final String SWEEP_TABLE = "sweep.csv";
  public static final String SWEEP_PAGE = "sweep.html";
  public static final String SWEEP_ROUTES = "sweep_routes.csv";

  private static final String EDITS = "edits.json";

  /** Every name that a result's files may have, {@code result.json} first. */
  public static final List<String> RESULT_NAMES =
      Stream.concat(ResultFile.names().stream(), Stream.of(FEED)).toList();

  /** As a {@link ResultFile}, in bytes. */
  private record Output(
      String name, String opening, boolean yields, Supplier<Optional<byte[]>> content) {
    static Output of(ResultFile file) {
      return new Output(
          file.name(),
          file.opening(),
          file.yields(),
          () -> file.text().get().map(text -> text.getBytes(UTF_8)));
    }

    static Output of(String name, Supplier<Optional<String>> text) {
      return of(new ResultFile(name, "", false, text));
    }
  }

  /** The first is the one that the others go with. */
  private final List<Output> files;

  private final Predicate<String> written;

  private Outputs(List<Output> files, Predicate<String> written) {
    this.files = List.copyOf(files);
    this.written = written;
  }

  private Outputs(List<Output> files) {
    this(files, name -> !name.equals(FEED));
  }

  /** The result, its tables, the report, the GeoJSON, the five-table outputs and the feed. */
  public static Outputs of(Change change) {
    return new Outputs(files(Optional.of(change), change.plan().result()));
  }

  /** Without its scenario, a result has only itself and its own tables. */
  public static Outputs of(Result result) {
    return new Outputs(files(Optional.empty(), result));
  }

  /** With its own {@code edits.json}, a step can be verified like any solve. */
  public static Outputs of(Change change, Edits edits) {
    List<Output> files = files(Optional.of(change), change.plan().result());
    files.add(Output.of(EDITS, () -> Optional.of(JsonWriter.write(edits))));
    return new Outputs(files);
  }

  public static Outputs of(Comparison comparison) {
    return new Outputs(
        List.of(
            Output.of(ComparisonPage.NAME, () -> Optional.of(ComparisonPage.of(comparison))),
            Output.of(
                Comparison.ROUTES_FILE,
                () ->
                    comparison.changes.isEmpty()
                        ? Optional.empty()
                        : Optional.of(comparison.routesCsv()))));
  }

  public static Outputs of(Sweep sweep) {
    return new Outputs(
        List.of(
            Output.of(SWEEP_TABLE, () -> Optional.of(sweep.csv())),
            Output.of(SWEEP_PAGE, () -> Optional.of(SweepPage.of(sweep))),
            Output.of(SWEEP_ROUTES, sweep::routesCsv)));
  }

  /** Only the report, the tables by route and place, and the GeoJSON. */
  public static Outputs report(Change change) {
    return new Outputs(ResultFile.report(Optional.of(change)).stream().map(Output::of).toList());
  }

  private static List<Output> files(Optional<Change> change, Result result) {
    Optional<Scenario> scenario = change.map(known -> known.plan().scenario());
    List<Output> files = new ArrayList<>();
    files.add(Output.of(ResultFile.RESULT, () -> Optional.of(JsonWriter.write(result))));
    ResultFile.all(change, scenario.flatMap(FiveTableLabels::of), result)
        .forEach(file -> files.add(Output.of(file)));
    files.add(new Output(FEED, "", false, () -> scenario.flatMap(known -> feed(known, result))));
    return files;
  }

  private static Optional<byte[]> feed(Scenario scenario, Result result) {
    try {
      return Optional.of(Feeds.of(scenario, result).zip());
    } catch (BadInputException none) {
      return Optional.empty();
    }
  }

  /** Why no result has a file of this name, if none has. */
  public static Optional<String> misnamed(String name) {
    if (RESULT_NAMES.contains(name)) {
      return Optional.empty();
    }
    String fix =
        Spelling.nearest(name, RESULT_NAMES)
            .map(near -> "Did you mean " + quote(near) + "?")
            .orElse("Choose from " + String.join(", ", RESULT_NAMES) + ".");
    return Optional.of("No result has a file " + quote(name) + ". " + fix);
  }

  public static String mediaType(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "html" -> "text/html";
      case "csv" -> "text/csv";
      case "json" -> "application/json";
      case "geojson" -> "application/geo+json";
      case "zip" -> "application/zip";
      default -> "application/octet-stream";
    };
  }

  /** The files that it may have. Only {@link #content} tells whether it has one. */
  public List<String> names() {
    return files.stream().map(Output::name).toList();
  }

  /** Empty if there is no such file, or the scenario lacks what it shows. Text is in UTF-8. */
  public Optional<byte[]> content(String name) {
    return files.stream()
        .filter(file -> file.name().equals(name))
        .findFirst()
        .flatMap(file -> file.content().get());
  }

  /**
   * Makes {@link #writeTo} write just these, beside the first of {@link #names()} and any edits.
   */
  public Outputs only(Collection<String> names) {
    Set<String> chosen = Set.copyOf(names);
    return new Outputs(files, name -> chosen.contains(name) || name.equals(EDITS));
  }

  /**
   * Writes each file whole or not at all. Whatever fails, no file of an earlier run stays beside
   * the new first one.
   *
   * @return the files that were left out, since a user's own stand in their place
   * @throws java.io.UncheckedIOException if a file cannot be written
   */
  public List<Path> writeTo(Path folder) {
    List<Output> rest =
        files.stream()
            .skip(1)
            .filter(file -> !file.name().equals(FEED) || written.test(FEED))
            .toList();
    // Other threads begin with the last files, which are the largest. Each goes to the disk as soon
    // as it is made, since a metropolis has large ones.
    Deque<ForkJoinTask<Optional<Draft>>> drafts = new ArrayDeque<>();
    for (int i = rest.size() - 1; i >= 0; i--) {
      Output file = rest.get(i);
      if (written.test(file.name())) {
        drafts.push(ForkJoinTask.adapt(() -> draft(folder, file)).fork());
      }
    }
    draft(folder, files.get(0)).ifPresent(Draft::publish);
    Set<Path> own = new HashSet<>();
    for (Output file : rest) {
      Path path = folder.resolve(file.name());
      // A feed of that name may be the user's source, so it is never just removed.
      if (!file.name().equals(FEED)) {
        OutputFiles.remove(path, file.opening());
      }
      if (file.yields() && Files.exists(path)) {
        own.add(path);
      }
    }
    List<Path> spared = new ArrayList<>();
    for (Draft draft : drafts.stream().flatMap(task -> task.join().stream()).toList()) {
      if (own.contains(draft.file())) {
        spared.add(draft.file());
        draft.discard();
      } else {
        draft.publish();
      }
    }
    return spared;
  }

  private static Optional<Draft> draft(Path folder, Output file) {
    return file.content().get().map(bytes -> OutputFiles.draft(folder.resolve(file.name()), bytes));
  }
}
