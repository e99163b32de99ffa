package io.maas.cli.commands;

import static io.maas.studies.files.Outputs.SWEEP_PAGE;
import static io.maas.studies.files.Outputs.SWEEP_ROUTES;
import static io.maas.studies.files.Outputs.SWEEP_TABLE;

import io.maas.cli.files.EditsInput;
import io.maas.cli.files.FilesFlag;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.OutFlag;
import io.maas.cli.files.ScenarioInput;
import io.maas.cli.solving.Notices;
import io.maas.cli.solving.SolveFlags;
import io.maas.cli.solving.Solves;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.SweepText;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.reports.whatif.Sweep;
import io.maas.studies.Step;
import io.maas.studies.Studies;
import io.maas.studies.StudyListener;
import io.maas.studies.SweepPlan;
import io.maas.studies.files.Outputs;
import io.maas.v1.SweepDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maas sweep}. */
@Command(
    name = "sweep",
    description = "Vary one edit over a range, to see what it buys. Ctrl-C keeps what is done.",
    footer = {
      "  maas sweep examples/sioux-falls.json --edits examples/edits/cheap-line.json --from 1 --to 0 --out out",
      "  maas sweep city.json --edits growth.json --vary by --values 1,1.2,1.5 --gap 0.01",
      "  maas sweep city.json --budget 100%% --keep-coverage --from 100 --to 60 --steps 4 --gap 0.01"
    })
final class SweepCommand implements Subcommand {
  @Mixin ScenarioInput source = new ScenarioInput();
  @Mixin SweepFlags range = new SweepFlags();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write sweep.csv, sweep.html and each value's result here.")
  Optional<Path> out = Optional.empty();

  @Mixin FilesFlag files = new FilesFlag();
  @Mixin SolveFlags flags = new SolveFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    Solves solves = new Solves(flags, errors, terminal, "Stopping, and keeping what is solved.");
    if (!source.hasEdits()) {
      errors.add(
          "--edits is missing. Name the file that holds the edit to vary, or give --budget.");
    }
    SweepDefinition definition = range.definition(solves.isOnCluster(), errors);
    out.ifPresent(
        folder -> OutFlag.check(folder, List.of(SWEEP_TABLE, SWEEP_PAGE, SWEEP_ROUTES), errors));
    files.check(out.isPresent(), errors);
    UsageException.throwIfAny(errors);
    ValidScenario base = Inputs.scenario(source.path, terminal);
    EditsInput input = source.allEdits(terminal).orElseThrow();
    Studies studies = solves.studies(listener(input, terminal), definition.getAtOnce() > 1);
    AtomicReference<Sweep> done = new AtomicReference<>();
    try {
      studies.sweep(
          SweepPlan.of(base, input.file(), definition),
          sweep -> {
            done.set(sweep);
            out.ifPresent(folder -> OutFlag.write(folder, Outputs.of(sweep), terminal));
          });
    } catch (BadInputException e) {
      throw e.errors().get(0).field().equals("vary")
          ? new UsageException(SweepFlags.lines(e.errors()))
          : input.refusal(e);
    } finally {
      // A solve that fails loses none of those before it.
      Optional.ofNullable(done.get()).ifPresent(sweep -> terminal.out().print(SweepText.of(sweep)));
    }
    if (done.get() == null) {
      terminal.notice("Stopped before the first value was solved.");
      return FAILURE;
    }
    terminal
        .out()
        .println(
            out.map(
                    dir ->
                        "\nThe charts are in "
                            + dir.resolve(SWEEP_PAGE)
                            + ", beside "
                            + SWEEP_TABLE
                            + ".")
                .orElse("\nAdd --out DIR to get charts, a CSV file and each value's result."));
    return SUCCESS;
  }

  private StudyListener listener(EditsInput input, Terminal terminal) {
    return new Notices(terminal) {
      @Override
      public void edited(int index, EditsFile.Edited edited) {
        input.warn(edited);
      }

      @Override
      public void solved(Step step) {
        out.ifPresent(
            folder ->
                files.write(
                    folder.resolve(step.label()),
                    Outputs.of(step.change(), step.edits()),
                    terminal));
      }
    };
  }
}
