package io.maas.cli.commands;

import io.maas.Maas;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.files.StoredAnswer;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ProblemReport;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.quote.QuoteException;
import io.maas.studies.settlement.Settler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code maas settle}. */
@Command(
    name = "settle",
    description = "Turn a list of sold trips into what each operator is owed.",
    footer = {
      "  maas settle city plan trips.csv --out statement",
      "  maas settle city plan week.csv --periods 5 --out statement"
    })
final class SettleCommand implements Subcommand {
  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path resultPath = Path.of("");

  @Parameters(
      index = "2",
      paramLabel = "TRIPS",
      description = "A table of trip, origin, destination and paid, or of quote.")
  Path trips = Path.of("");

  @Mixin SettleFlags flags = new SettleFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    flags.check(trips, errors);
    UsageException.throwIfAny(errors);
    Settler settler = settler(terminal);
    try {
      flags.deliver(
          trips, flags.periods.map(settler::forPeriods).orElse(settler).settle(trips), terminal);
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(trips, e));
    }
    return SUCCESS;
  }

  /** Only the settler outlives this, so the result's memory is free for the trips. */
  private Settler settler(Terminal terminal) {
    Path resultFile = Inputs.resultFile(resultPath);
    StoredAnswer stored = StoredAnswer.read(input, resultFile, "nothing was settled", terminal);
    try {
      return Maas.settler(stored.loaded().valid(), stored.result());
    } catch (QuoteException noPlan) {
      throw new UsageException(List.of(resultFile + ": error: " + noPlan.getMessage()));
    }
  }
}
