package io.maas.cli.files;

import io.maas.Maas;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ProblemReport;
import io.maas.network.ScenarioSource;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problems;
import io.maas.reports.ResultFile;
import io.maas.v1.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the files that commands name. Warnings are printed, and errors end the command. */
public final class Inputs {
  private Inputs() {}

  /** A scenario, and the same before any edits. */
  public record Loaded(ValidScenario valid, ValidScenario unedited) {}

  /** From a JSON file, a folder of tables, or the folder that an import wrote. */
  public static ValidScenario scenario(Path path, Terminal terminal) {
    Path source = path;
    try {
      ScenarioSource found = ScenarioSource.at(path);
      source = found.path();
      if (found.unread().isPresent()) {
        terminal.notice(
            found.unread().get()
                + ": warning: This file is not read, since tables stand beside it. Name it to use it.");
      }
      ValidScenario valid = found.read();
      ProblemReport.warnings(source, valid.warnings(), valid.warningCount())
          .forEach(terminal.err()::println);
      return valid;
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(source, e));
    }
  }

  /** The file of a result, which a user may name by its folder. */
  public static Path resultFile(Path named) {
    return Files.isDirectory(named) ? named.resolve(ResultFile.RESULT) : named;
  }

  /** The scenario that a solve left beside its result, if the result is still an answer to it. */
  public static Optional<ValidScenario> solvedScenario(Path resultFile, Result result) {
    try {
      return Optional.of(resultFile.resolveSibling(ResultFile.SCENARIO))
          .filter(Files::isRegularFile)
          .map(ValidScenario::read)
          .filter(solved -> Maas.verify(solved.scenario(), result).getPassed());
    } catch (BadInputException e) {
      // It is a convenience, and each caller can do without it.
      return Optional.empty();
    }
  }

  public static Result result(Path file, Terminal terminal) {
    try {
      Problems problems = new Problems();
      Result result = Maas.readResult(file, problems);
      ProblemReport.warnings(file, problems.warnings(), problems.warningCount())
          .forEach(terminal.err()::println);
      return result;
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(file, e));
    }
  }
}
