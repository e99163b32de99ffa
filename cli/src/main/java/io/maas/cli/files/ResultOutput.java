package io.maas.cli.files;

import static io.maas.reports.ResultFile.REPORT;
import static io.maas.reports.ResultFile.RESULT;

import io.maas.cli.terminal.Terminal;
import io.maas.studies.files.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command's result goes: a summary to the terminal, and all of it to {@code --out}. */
public final class ResultOutput {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write result.json, its tables and the report here.")
  Optional<Path> folder = Optional.empty();

  @Mixin FilesFlag files = new FilesFlag();

  public boolean isNamed() {
    return folder.isPresent();
  }

  /** Whether it would write over a result, which may be named by its folder. */
  public boolean wouldReplace(Path result) {
    Path file = Inputs.resultFile(result).toAbsolutePath().normalize();
    return folder
        .filter(out -> out.resolve(RESULT).toAbsolutePath().normalize().equals(file))
        .isPresent();
  }

  public void check(List<String> errors) {
    folder.ifPresent(out -> OutFlag.check(out, Outputs.RESULT_NAMES, errors));
    files.check(isNamed(), errors);
  }

  /** The summary comes first, so that a full disk does not lose the whole answer. */
  public void deliver(String summary, Outputs outputs, Terminal terminal) {
    terminal.out().print(summary);
    if (folder.isEmpty()) {
      terminal.out().println("\nAdd --out DIR to get every path, fare and load in result.json.");
      return;
    }
    files.write(folder.get(), outputs, terminal);
    terminal.out().println("\nThe whole result is in " + folder.get().resolve(RESULT) + ".");
    if (Files.exists(folder.get().resolve(REPORT))) {
      terminal.out().println("Open " + folder.get().resolve(REPORT) + " to see it.");
    }
  }
}
