package io.maas.cli.commands;

import io.maas.cli.files.HeldInput;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.ResultOutput;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.solving.Notices;
import io.maas.cli.solving.SolveFlags;
import io.maas.cli.solving.Solves;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.HoldText;
import io.maas.cli.text.Summary;
import io.maas.reports.plan.Change;
import io.maas.studies.files.Outputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maas solve}. */
@Command(
    name = "solve",
    description = "Solve a scenario. Ctrl-C gives the best answer so far.",
    footer = {
      "  maas solve examples/sioux-falls.json --out out",
      "  maas solve examples/five-tables --out out",
      "  maas solve city.json --goal matching --gap 0.01 --time-limit 120",
      "  maas solve examples/toy.json --objective-target 12000",
      "  maas solve examples/sioux-falls.json --edits examples/edits/two-incomes.json",
      "  maas solve city.json --budget 80%% --keep-coverage --gap 0.005",
      "  maas solve city.json --hold plan --edits fewer-trips.json",
      "  maas solve city.json --server 127.0.0.1:9000"
    })
final class SolveCommand implements Subcommand {

  @Mixin ScenarioInput input = new ScenarioInput();
  @Mixin SolveFlags flags = new SolveFlags();
  @Mixin ResultOutput output = new ResultOutput();

  @Option(
      names = "--hold",
      paramLabel = "RESULT",
      description = "Keep this result's design and published fares, and see who rides.")
  Optional<Path> hold = Optional.empty();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    Solves solves =
        new Solves(flags, errors, terminal, "Stopping, and pricing the best answer so far.");
    output.check(errors);
    if (hold.filter(output::wouldReplace).isPresent()) {
      errors.add("--out would replace the plan that --hold names. Name another folder.");
    }
    UsageException.throwIfAny(errors);
    if (hold.isPresent()) {
      HeldInput held = HeldInput.read(input, hold.get(), terminal);
      Change change =
          solves
              .studies(new Notices(terminal), false)
              .hold(held.planned(), held.plan(), held.market());
      output.deliver(
          HoldText.of(held.market().scenario(), change.plan().result()),
          Outputs.of(change),
          terminal);
      return SUCCESS;
    }

    Inputs.Loaded loaded = input.load(terminal);
    Change change =
        solves.studies(new Notices(terminal), false).solve(loaded.unedited(), loaded.valid());
    output.deliver(Summary.of(change), Outputs.of(change), terminal);
    return SUCCESS;
  }
}
