package io.maas.benchmarks.town;

import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.network.json.JsonWriter;
import io.maas.v1.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds the scenario that a word on the command line stands for. */
public final class Scenarios {
  public static final String HELP =
      "A scenario file, or a preset: village, town, city, region or metropolis. "
          + "town:7 is that preset with seed 7.";

  private Scenarios() {}

  public static ValidScenario load(String word) {
    if (isFile(word)) {
      try {
        return ValidScenario.read(Path.of(word));
      } catch (BadInputException e) {
        throw new IllegalArgumentException(word + ": " + e.getMessage(), e);
      }
    }
    String[] parts = word.split(":", 2);
    Integer groups = TownPlan.PRESETS.get(parts[0]);
    String seed = parts.length == 2 ? parts[1] : "1";
    if (groups == null || !seed.matches("\\d{1,18}")) {
      throw new IllegalArgumentException("There is no scenario \"" + word + "\". " + HELP);
    }
    return ValidScenario.of(Town.generate(TownPlan.of(groups), Long.parseLong(seed)));
  }

  public static boolean isFile(String word) {
    return Files.isRegularFile(Path.of(word));
  }

  /** A short name that can be part of a file's. */
  public static String nameOf(String word) {
    return Path.of(word).getFileName().toString().replaceFirst("\\.json$", "").replace(':', '-');
  }

  /** Writes JSON to the file, or without one to standard output. */
  public static void write(Scenario scenario, @Nullable Path file) throws IOException {
    String json = JsonWriter.write(scenario);
    if (file == null) {
      System.out.writeBytes(json.getBytes(StandardCharsets.UTF_8));
      System.out.flush();
    } else {
      Files.writeString(file, json);
    }
  }
}
