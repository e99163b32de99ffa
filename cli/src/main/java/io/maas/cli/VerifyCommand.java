package io.maas.cli;

import io.maas.cli.report.Verdict;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Terminal;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Scenario;
import io.maas.v1.Verification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code maas verify}. */
final class VerifyCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "verify",
        "Check a result against its scenario, with no solving code.",
        List.of("SCENARIO", "RESULT"),
        List.of(EditsInput.EDITS),
        List.of("maas verify examples/sioux-falls.json out/result.json"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path scenarioFile = arguments.file(0);
    Path result = arguments.file(1);
    arguments.throwIfBad();
    Path resultFile = Files.isDirectory(result) ? result.resolve(ResultOutput.RESULT) : result;
    Scenario scenario = EditsInput.scenario(scenarioFile, arguments, terminal).scenario();
    Verification verification = Verifier.verify(scenario, Inputs.result(resultFile, terminal));
    terminal.out().print(Verdict.of(verification));
    return verification.getPassed() ? SUCCESS : FAILURE;
  }
}
