package io.maas.cli.files;

import io.maas.cli.terminal.Terminal;
import io.maas.studies.files.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which of a result's files to write. */
public final class FilesFlag {
  @Option(
      names = "--files",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "Write just these beside result.json. Default: all but gtfs.zip.")
  List<String> names = new ArrayList<>();

  public void check(boolean hasFolder, List<String> errors) {
    if (!hasFolder && !names.isEmpty()) {
      errors.add("--files needs --out DIR.");
    }
    names.forEach(name -> Outputs.misnamed(name).ifPresent(why -> errors.add("--files: " + why)));
  }

  public void write(Path folder, Outputs outputs, Terminal terminal) {
    OutFlag.write(folder, names.isEmpty() ? outputs : outputs.only(names), terminal);
    for (String name : names) {
      if (!Files.exists(folder.resolve(name))) {
        terminal.notice(
            "warning: There is no "
                + name
                + ", as the scenario or the plan lacks what that shows.");
      }
    }
  }
}
