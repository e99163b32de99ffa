package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.network.json.JsonWriter;
import io.maas.v1.Result;
import java.nio.file.Path;
import java.util.Optional;

/** Where a command's result goes: a summary to the terminal, and all of it to {@code --out}. */
record ResultOutput(Optional<Path> file) {
  static final Flag OUT = new Flag("--out", "DIR", "Write result.json into this folder.");

  static ResultOutput of(Arguments arguments) {
    Optional<Path> file = arguments.path(OUT).map(folder -> folder.resolve("result.json"));
    file.flatMap(OutputFiles::obstacle)
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    return new ResultOutput(file);
  }

  /** The summary comes first, so that a full disk does not lose the whole answer. */
  void deliver(String summary, Result result, Terminal terminal) {
    terminal.out().print(summary);
    if (file.isPresent()) {
      OutputFiles.write(file.get(), JsonWriter.write(result));
      terminal.out().println("\nThe whole result is in " + file.get() + ".");
    } else {
      terminal.out().println("\nAdd --out DIR to get every path, fare and load in result.json.");
    }
  }
}
