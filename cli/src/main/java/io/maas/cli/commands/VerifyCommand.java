package io.maas.cli.commands;

import io.maas.Maas;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.text.Verdict;
import io.maas.v1.Verification;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code maas verify}. */
@Command(
    name = "verify",
    description = "Check a result against its scenario, with no solving code.",
    footer = {"  maas verify examples/sioux-falls.json out/result.json"})
final class VerifyCommand implements Subcommand {
  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path resultPath = Path.of("");

  @Override
  public int run(Terminal terminal) {
    Verification verification =
        Maas.verify(
            input.scenario(terminal), Inputs.result(Inputs.resultFile(resultPath), terminal));
    terminal.out().print(Verdict.of(verification));
    return verification.getPassed() ? SUCCESS : FAILURE;
  }
}
