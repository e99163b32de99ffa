package io.maas.cli;

import io.maas.cli.report.ProblemReport;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.v1.Edits;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** An edits file that a command names. Each warning is printed once, and errors end the command. */
final class EditsInput {
  static final Flag EDITS = new Flag("--edits", "FILE", "What-if edits to make to the scenario.");

  private final Path path;
  private final EditsFile file;
  private final Terminal terminal;
  private final Set<String> printed = new HashSet<>();

  EditsInput(Path path, Terminal terminal) {
    this.path = path;
    this.terminal = terminal;
    try {
      file = EditsFile.read(path);
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(path, e));
    }
  }

  /** The scenario at a path, with the changes of {@code --edits} if that is given. */
  static ValidScenario scenario(Path base, Arguments arguments, Terminal terminal) {
    return load(base, arguments, terminal).valid();
  }

  static Inputs.Loaded load(Path base, Arguments arguments, Terminal terminal) {
    Optional<Path> edits = arguments.path(EDITS);
    arguments.throwIfBad();
    Inputs.Loaded loaded = Inputs.load(base, terminal);
    return edits
        .map(path -> new EditsInput(path, terminal).applyTo(loaded.valid()))
        .map(edited -> new Inputs.Loaded(edited, loaded.fiveTables()))
        .orElse(loaded);
  }

  EditsFile file() {
    return file;
  }

  /** Refuses now what {@link #applyTo} would refuse later. */
  void check(Edits edits, ValidScenario base) {
    try {
      file.with(edits).checkOn(base);
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(path, e));
    }
  }

  ValidScenario applyTo(ValidScenario base) {
    return applyTo(base, file.edits());
  }

  /** Applies a variant of this file's edits. */
  ValidScenario applyTo(ValidScenario base, Edits edits) {
    try {
      EditsFile.Edited edited = file.with(edits).applyTo(base);
      ProblemReport.warnings(path, edited.warnings(), edited.warningCount()).stream()
          .filter(printed::add)
          .forEach(terminal::notice);
      return edited.scenario();
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(path, e));
    }
  }
}
