package io.maas.cli.commands;

import io.maas.Maas;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.files.StoredAnswer;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.QuoteTable;
import io.maas.orchestrator.quote.QuoteException;
import io.maas.orchestrator.quote.Quoter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code maas quote}. */
@Command(
    name = "quote",
    description = "Give a trip's or a group's itinerary and fare in a result.",
    footer = {
      "  maas quote city plan --from Harbor --to -51.23,-30.03",
      "  maas quote examples/toy.json out --group 1-3"
    })
final class QuoteCommand implements Subcommand {
  @Mixin ScenarioInput input = new ScenarioInput();

  @Parameters(index = "1", paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path resultPath = Path.of("");

  @Mixin QuoteFlags quote = new QuoteFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    quote.require(errors);
    UsageException.throwIfAny(errors);
    Path resultFile = Inputs.resultFile(resultPath);
    StoredAnswer stored = StoredAnswer.read(input, resultFile, "nothing was quoted", terminal);
    try {
      Quoter quoter = Maas.quoter(stored.loaded().valid(), stored.result());
      terminal.out().print(QuoteTable.of(quoter.quote(quote.request(""))));
      return SUCCESS;
    } catch (QuoteException e) {
      String place =
          switch (e.field()) {
            case "origin" -> "--from";
            case "destination" -> "--to";
            case "group" -> "--group";
            case "segment" -> "--segment";
            case "time" -> "--time";
            default -> resultFile + ": error";
          };
      throw new UsageException(List.of(place + ": " + e.getMessage()));
    }
  }
}
