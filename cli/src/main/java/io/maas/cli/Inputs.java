package io.maas.cli;

import io.maas.cli.report.ProblemReport;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonReader;
import io.maas.v1.Result;
import java.nio.file.Path;

/** Reads the files that commands name. Warnings are printed, and errors end the command. */
final class Inputs {
  /** A result lists paths leg by leg, so it may be far larger than its scenario. */
  private static final int RESULT_BYTES = 1 << 30;

  private static final int RESULT_ENTRIES = 50_000_000;

  private Inputs() {}

  static ValidScenario scenario(Path file, Terminal terminal) {
    try {
      ValidScenario scenario = ValidScenario.read(file);
      ProblemReport.warnings(file, scenario.warnings(), scenario.warningCount())
          .forEach(terminal.err()::println);
      return scenario;
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(file, e));
    }
  }

  static Result result(Path file, Terminal terminal) {
    try {
      Problems problems = new Problems();
      String text = TextDecoder.decode(InputFiles.read(file, RESULT_BYTES), problems);
      Result.Builder result = Result.newBuilder();
      JsonReader.read(text, result, RESULT_ENTRIES, problems);
      problems.throwIfErrors();
      ProblemReport.warnings(file, problems.warnings(), problems.warningCount())
          .forEach(terminal.err()::println);
      return result.build();
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(file, e));
    }
  }
}
