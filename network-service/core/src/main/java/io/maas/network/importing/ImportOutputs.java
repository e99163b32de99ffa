package io.maas.network.importing;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The files that an import writes. */
public record ImportOutputs(Path scenario, Path settings, Path report) {
  private static final String JSON = ".json";

  /** In a folder, or else beside a scenario file that is named. */
  public static ImportOutputs at(Path out) {
    String name = String.valueOf(out.getFileName());
    if (!name.toLowerCase(Locale.ROOT).endsWith(JSON)) {
      return new ImportOutputs(
          out.resolve("scenario.json"),
          out.resolve("settings.properties"),
          out.resolve("import-report.json"));
    }
    String stem = name.substring(0, name.length() - JSON.length());
    return new ImportOutputs(
        out,
        out.resolveSibling(stem + ".settings.properties"),
        out.resolveSibling(stem + ".import-report.json"));
  }

  public List<Path> all() {
    return List.of(scenario, settings, report);
  }
}
