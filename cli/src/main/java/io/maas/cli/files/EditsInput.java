package io.maas.cli.files;

import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ProblemReport;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** An edits file that a command names. Each warning is printed once, and errors end the command. */
public final class EditsInput {
  private final Path path;
  private final EditsFile file;
  private final Terminal terminal;
  private final Set<String> printed = new HashSet<>();

  public EditsInput(Path path, Terminal terminal) {
    this(path, read(path), terminal);
  }

  /** Problems are told under the path. */
  EditsInput(Path path, EditsFile file, Terminal terminal) {
    this.path = path;
    this.file = file;
    this.terminal = terminal;
  }

  EditsInput followedBy(EditsFile more) {
    return new EditsInput(path, file.followedBy(more), terminal);
  }

  private static EditsFile read(Path path) {
    try {
      return EditsFile.read(path);
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(path, e));
    }
  }

  public EditsFile file() {
    return file;
  }

  /** Refuses now what applying them would refuse later. */
  public void check(ValidScenario base) {
    try {
      file.checkOn(base);
    } catch (BadInputException e) {
      throw refusal(e);
    }
  }

  public UsageException refusal(BadInputException errors) {
    return new UsageException(ProblemReport.errors(path, errors));
  }

  ValidScenario applyTo(ValidScenario base) {
    try {
      EditsFile.Edited edited = file.applyTo(base);
      warn(edited);
      return edited.scenario();
    } catch (BadInputException e) {
      throw refusal(e);
    }
  }

  public void warn(EditsFile.Edited edited) {
    ProblemReport.warnings(path, edited.warnings(), edited.warningCount()).stream()
        .filter(printed::add)
        .forEach(terminal::notice);
  }
}
