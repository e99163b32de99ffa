package io.maas.network.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/** The files that an import writes. */
@API(status = API.Status.MAINTAINED)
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

  /** With another name for the settings if a person's own file stands there, comments and all. */
  public ImportOutputs sparingOwnSettings() {
    byte[] heading = SettingsFile.HEADING.getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(settings)) {
      if (Arrays.equals(in.readNBytes(heading.length), heading)) {
        return this;
      }
    } catch (IOException e) {
      // Nothing stands there, or writing will tell what is wrong.
      return this;
    }
    return new ImportOutputs(
        scenario, settings.resolveSibling("used." + settings.getFileName()), report);
  }

  /** The page that a calibration adds. */
  public Path calibrationPage() {
    return beside("calibration.html");
  }

  /** The folder where a fit to counts keeps copies of the inputs. */
  public Path keptInputs() {
    return beside("inputs");
  }

  private Path beside(String name) {
    return report.resolveSibling(
        String.valueOf(report.getFileName()).replace("import-report.json", name));
  }

  public List<Path> all() {
    return List.of(scenario, settings, report);
  }
}
