package io.maas;

import io.maas.model.StopSignal;
import io.maas.network.Importer;
import io.maas.network.Limits;
import io.maas.network.importing.DiskFiles;
import io.maas.network.importing.ImportOutputs;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.KeptInputs;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonReader;
import io.maas.network.json.JsonWriter;
import io.maas.network.pipeline.CalibrationImports;
import io.maas.studies.SolveRunner;
import io.maas.studies.Studies;
import io.maas.studies.StudyListener;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.calibration.CalibrationPage;
import io.maas.studies.files.OutputFiles;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportReport;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Files on the disk to make a scenario of, from {@link Maas#importing}. Bad ones give a {@link
 * io.maas.network.input.BadInputException}.
 */
public final class Import {
  private final List<Path> inputs;
  private final List<String> settings;
  private final Consumer<String> progress;

  Import(List<Path> inputs, List<String> settings, Consumer<String> progress) {
    this.inputs = List.copyOf(inputs);
    this.settings = List.copyOf(settings);
    this.progress = progress;
  }

  /** Each as {@code key=value}. They win over a settings file. */
  public Import withSettings(List<String> given) {
    return new Import(inputs, given, progress);
  }

  /** Tells of each step in a few words. A calibration's start with the percentage that is done. */
  public Import withProgress(Consumer<String> listener) {
    return new Import(inputs, settings, listener);
  }

  /** If the one input is what a calibration wrote, that is imported again, with its settings. */
  public Importer.Imported run() {
    return Importer.run(load(importSources()), settings, Limits.IMPORT_BYTES, progress);
  }

  private List<Path> importSources() {
    return inputs.size() == 1 && Files.exists(ImportOutputs.at(inputs.get(0)).calibrationPage())
        ? sources()
        : inputs;
  }

  private List<InputFile> load(List<Path> sources) {
    return sources.equals(inputs)
        ? DiskFiles.load(inputs)
        : DiskFiles.load(sources, ImportOutputs.at(inputs.get(0)).sparingOwnSettings().settings());
  }

  /**
   * Imports with settings that are fitted to the targets. If the one input is what an import wrote,
   * that import's files are read again, with the settings that it used.
   *
   * @param targets the riders and the elasticity; this import gives the files
   * @param boardings a table of route,boardings in the time window, with direction or stop if
   *     counted
   */
  public Calibrated calibrate(CalibrationRequest targets, Optional<Path> boardings) {
    return calibrateByPeriod(targets, boardings.stream().toList());
  }

  /**
   * The same for a day, with a table for each period that has counts. Its name gives its hours, as
   * in 0900-1500.
   */
  public Calibrated calibrateByPeriod(CalibrationRequest targets, List<Path> boardings) {
    List<InputFile> files = load(sources());
    CalibrationRequest.Builder request = targets.toBuilder().clearFiles();
    request
        .getFilesBuilder()
        .addAllFiles(files.stream().map(CalibrationImports::message).toList())
        .addAllSettings(settings);
    boardings.stream()
        .skip(1)
        .flatMap(table -> DiskFiles.load(List.of(table)).stream().limit(1))
        .map(CalibrationImports::message)
        .forEach(request::addPeriodBoardings);
    boardings.stream()
        .findFirst()
        .flatMap(table -> DiskFiles.load(List.of(table)).stream().findFirst())
        .map(CalibrationImports::message)
        .ifPresent(request::setBoardings);
    AtomicLong percent = new AtomicLong();
    Consumer<String> steps = step -> progress.accept(percent + "% " + step);
    StudyListener listener =
        new StudyListener() {
          @Override
          public void notice(String text) {
            steps.accept(text);
          }

          @Override
          public void progressed(String step, double done) {
            percent.set(Math.round(100 * done));
            notice(step);
          }
        };
    SolveRunner runner = Maas.runner(Runtime.getRuntime().availableProcessors());
    return new Studies(runner, SolveOptions.getDefaultInstance(), StopSignal.NEVER, listener)
        .calibrate(
            request.build(),
            (asked, fitted) -> CalibrationImports.run(asked, fitted, Limits.IMPORT_BYTES, steps));
  }

  /** Writes what {@link #run} made: the scenario, the settings used and the report. */
  public void write(Importer.Imported imported, ImportOutputs files) {
    write(imported.valid().scenario(), imported.report(), importSources(), files, Map.of());
  }

  /** The same for what {@link #calibrate} made, with its page. A fit to counts keeps its inputs. */
  public void write(Calibrated calibrated, ImportOutputs files) {
    KeptInputs kept =
        calibrated.result().hasTableChange()
            ? KeptInputs.of(sources(), files)
            : new KeptInputs(sources(), Map.of());
    kept.files()
        .forEach((file, content) -> OutputFiles.draft(file, content.toByteArray()).publish());
    write(
        calibrated.scenario(),
        calibrated.result().getImportReport(),
        kept.sources(),
        files,
        Map.of(files.calibrationPage(), CalibrationPage.of(calibrated)));
  }

  private static void write(
      Scenario scenario,
      ImportReport report,
      List<Path> sources,
      ImportOutputs files,
      Map<Path, String> more) {
    ImportReport kept =
        report.toBuilder()
            .clearAssumptions()
            .addAllInputs(asSeenFrom(files.report(), sources))
            .build();
    Map<Path, String> texts = new HashMap<>(more);
    texts.put(files.scenario(), JsonWriter.write(scenario));
    texts.put(files.settings(), report.getAssumptions());
    texts.put(files.report(), JsonWriter.write(kept));
    OutputFiles.writeAll(texts);
  }

  private List<Path> sources() {
    List<Path> earlier = inputs.size() == 1 ? inputsOf(inputs.get(0)) : List.of();
    return earlier.isEmpty() ? inputs : earlier;
  }

  /** Relative to the report's folder, so that a project can be moved whole. */
  private static List<String> asSeenFrom(Path report, List<Path> inputs) {
    Path folder = report.toAbsolutePath().resolveSibling("").normalize();
    return inputs.stream()
        .map(input -> input.toAbsolutePath().normalize())
        .map(
            input ->
                Objects.equals(input.getRoot(), folder.getRoot())
                    ? folder.relativize(input)
                    : input)
        .map(input -> input.toString().replace(File.separatorChar, '/'))
        .toList();
  }

  /**
   * The inputs of the import that wrote this folder or scenario. Empty if none did, or it did not
   * say.
   */
  private static List<Path> inputsOf(Path study) {
    Path report = ImportOutputs.at(study).report();
    if (!Files.isRegularFile(report)) {
      return List.of();
    }
    Problems problems = new Problems();
    ImportReport.Builder read = ImportReport.newBuilder();
    JsonReader.read(
        TextDecoder.decode(InputFiles.read(report, Limits.FILE_BYTES), problems),
        read,
        Limits.LIST_ENTRIES,
        problems);
    return read.getInputsList().stream()
        .map(input -> report.resolveSibling(input).normalize())
        .toList();
  }
}
