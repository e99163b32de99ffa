package io.maas.cli.commands;

import io.maas.cli.files.EditsInput;
import io.maas.cli.files.Inputs;
import io.maas.cli.files.OutFlag;
import io.maas.cli.solving.Notices;
import io.maas.cli.solving.SolveFlags;
import io.maas.cli.solving.Solves;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ComparisonText;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.reports.whatif.Case;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.ComparisonPage;
import io.maas.studies.Step;
import io.maas.studies.Studies;
import io.maas.studies.StudyListener;
import io.maas.studies.Variant;
import io.maas.studies.files.Outputs;
import io.maas.v1.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code maas compare}. */
@Command(
    name = "compare",
    description = "Set results side by side: which routes change, and who gains or loses.",
    footer = {
      "  maas compare before after --out out",
      "  maas compare examples/toy.json --edits examples/edits/today.json"
    })
final class CompareCommand implements Subcommand {

  @Parameters(
      index = "0..*",
      arity = "1..*",
      paramLabel = "RESULT",
      description = "A result.json or its folder; with --edits, a scenario.")
  List<Path> operands = new ArrayList<>();

  @Option(
      names = "--edits",
      paramLabel = "FILE",
      description = "Solve a scenario as it is and with each, and compare those. May be repeated.")
  List<Path> editsFiles = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write compare.html and compare_routes.csv here.")
  Optional<Path> out = Optional.empty();

  @Mixin SolveFlags flags = new SolveFlags();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    Optional<Path> page = out.map(folder -> folder.resolve(ComparisonPage.NAME));
    OutFlag.check(page.stream().toList(), errors);
    List<Case> cases = new ArrayList<>();
    try {
      if (editsFiles.isEmpty()) {
        cases.addAll(read(errors, terminal));
      } else {
        solve(errors, terminal, cases);
      }
    } finally {
      // A solve that fails loses none of those before it.
      if (cases.size() > 1) {
        deliver(Studies.compare(cases), page, terminal);
      }
    }
    return cases.size() > 1 ? SUCCESS : FAILURE;
  }

  private List<Case> read(List<String> errors, Terminal terminal) {
    if (operands.size() == 1) {
      errors.add("Name two results or more, or a scenario with --edits FILE.");
    }
    spec.commandLine().getParseResult().matchedOptions().stream()
        .map(OptionSpec::longestName)
        .filter(name -> !name.equals("--out"))
        .forEach(name -> errors.add(name + " needs --edits: results are solved already."));
    UsageException.throwIfAny(errors);
    List<Case> cases = new ArrayList<>();
    for (Path path : operands) {
      Path file = Inputs.resultFile(path);
      Result result = Inputs.result(file, terminal);
      if (!Case.isComparable(result)) {
        throw new UsageException(
            List.of(
                file
                    + ": error: It lacks the totals or groups that maas solve writes. Solve again."));
      }
      cases.add(Studies.caseOf(path.toString(), Inputs.solvedScenario(file, result), result));
    }
    return cases;
  }

  /** Operands after the scenario are edits too, so that a shell pattern may follow --edits. */
  private void solve(List<String> errors, Terminal terminal, List<Case> cases) {
    Solves solves = new Solves(flags, errors, terminal, "Stopping, and keeping what is solved.");
    Path basePath = operands.get(0);
    List<Path> paths = Stream.concat(editsFiles.stream(), operands.stream().skip(1)).toList();
    UsageException.throwIfAny(errors);
    ValidScenario base = Inputs.scenario(basePath, terminal);
    List<EditsInput> edits = paths.stream().map(path -> new EditsInput(path, terminal)).toList();
    List<Variant> variants = new ArrayList<>();
    for (EditsInput input : edits) {
      input.check(base);
      variants.add(new Variant(paths.get(variants.size()).toString(), input.file()));
    }
    StudyListener listener =
        new Notices(terminal) {
          @Override
          public void edited(int index, EditsFile.Edited edited) {
            edits.get(index - 1).warn(edited);
          }

          @Override
          public void solved(Step step) {
            cases.add(step.asCase());
          }
        };
    try {
      solves.studies(listener, false).compare(basePath.toString(), base, variants);
    } catch (BadInputException e) {
      throw edits.get(Math.max(0, cases.size() - 1)).refusal(e);
    }
  }

  private static void deliver(Comparison comparison, Optional<Path> page, Terminal terminal) {
    terminal.out().print(ComparisonText.of(comparison));
    page.ifPresent(
        file -> OutFlag.write(file.resolveSibling(""), Outputs.of(comparison), terminal));
    terminal
        .out()
        .println(
            page.map(file -> "\nThe page, with every operator and group, is " + file + ".")
                .orElse("\nAdd --out DIR to get a page with every operator and group."));
  }
}
