package io.maas.cli.files;

import io.maas.cli.terminal.Terminal;
import io.maas.studies.files.OutputFiles;
import io.maas.studies.files.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Checks and writes what {@code --out} names. */
public final class OutFlag {
  private OutFlag() {}

  /** Adds an error if these files of one folder could not be written. */
  public static void check(Path folder, List<String> names, List<String> errors) {
    Stream<Path> files = names.stream().map(folder::resolve);
    check(
        List.of(files.filter(Files::isDirectory).findFirst().orElse(folder.resolve(names.get(0)))),
        errors);
  }

  /** Adds an error for the first file that could not be written. */
  public static void check(List<Path> files, List<String> errors) {
    files.stream()
        .flatMap(file -> OutputFiles.obstacle(file).stream())
        .findFirst()
        .ifPresent(why -> errors.add("--out: " + why + ". Choose another place."));
  }

  public static void write(Path folder, Outputs outputs, Terminal terminal) {
    for (Path spared : outputs.writeTo(folder)) {
      terminal.notice(
          spared
              + ": warning: This file is not a result's, so it stays. Choose another --out to get the result's.");
    }
  }
}
