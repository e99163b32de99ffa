package io.maas.network;

import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.network.pipeline.ImportPipeline;
import io.maas.v1.ImportReport;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** Makes a scenario of the files that planners have, and reports how. */
@API(status = API.Status.MAINTAINED)
public final class Importer {

  /** A scenario, with the report of its import. */
  public record Imported(ValidScenario valid, ImportReport report) {}

  private Importer() {}

  /**
   * Imports files and zip archives, given in any order.
   *
   * @param settings each as {@code key=value}; they win over a settings file
   * @param maxBytes the most that they may unpack to
   * @throws BadInputException with the errors of the first step that has any
   */
  public static Imported run(List<InputFile> inputs, List<String> settings, int maxBytes) {
    return run(inputs, settings, maxBytes, step -> {});
  }

  /** The same, telling {@code progress} of each step in a few words. */
  public static Imported run(
      List<InputFile> inputs, List<String> settings, int maxBytes, Consumer<String> progress) {
    ImportPipeline done = ImportPipeline.run(inputs, settings, maxBytes, progress);
    return new Imported(done.valid(), done.report());
  }
}
