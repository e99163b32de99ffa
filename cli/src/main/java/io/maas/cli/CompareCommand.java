package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.whatif.Case;
import io.maas.cli.whatif.Comparison;
import io.maas.cli.whatif.ComparisonPage;
import io.maas.cli.whatif.ComparisonText;
import io.maas.network.ValidScenario;
import io.maas.v1.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code maas compare}. */
final class CompareCommand implements Command {
  private static final String PAGE = "compare.html";
  private static final Flag EDITS =
      new Flag("--edits", "FILE...", "Solve a scenario as it is and with each, and compare those.");
  private static final Flag OUT = new Flag("--out", "DIR", "Write " + PAGE + " here.");
  private static final List<Flag> SOLVING =
      Stream.concat(SolveFlags.ALL.stream(), ServerFlags.ALL.stream()).toList();

  @Override
  public Usage usage() {
    return new Usage(
        "compare",
        "Set results side by side: who enters or leaves, and who gains or loses.",
        List.of("RESULT..."),
        Stream.concat(Stream.of(EDITS, OUT), SOLVING.stream()).toList(),
        List.of(
            "maas compare before after --out out",
            "maas compare examples/toy.json --edits examples/edits/today.json"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Optional<Path> page = arguments.path(OUT).map(folder -> folder.resolve(PAGE));
    page.flatMap(OutputFiles::obstacle)
        .ifPresent(why -> arguments.reject("--out: " + why + ". Choose another folder."));
    List<Case> cases = new ArrayList<>();
    try {
      if (arguments.texts(EDITS).isEmpty()) {
        cases.addAll(read(arguments, terminal));
      } else {
        solve(arguments, terminal, cases);
      }
    } finally {
      // A solve that fails loses none of those before it.
      if (cases.size() > 1) {
        deliver(new Comparison(named(cases)), page, terminal);
      }
    }
    return cases.size() > 1 ? SUCCESS : FAILURE;
  }

  private static List<Case> read(Arguments arguments, Terminal terminal) {
    List<Path> paths = arguments.files();
    if (paths.size() == 1) {
      arguments.reject("Name two results or more, or a scenario with --edits FILE.");
    }
    SOLVING.stream()
        .filter(flag -> arguments.text(flag).isPresent())
        .forEach(
            flag -> arguments.reject(flag.name() + " needs --edits: results are solved already."));
    arguments.throwIfBad();
    List<Case> cases = new ArrayList<>();
    for (Path path : paths) {
      Path file = Files.isDirectory(path) ? path.resolve(ResultOutput.RESULT) : path;
      Result result = Inputs.result(file, terminal);
      if (!Case.isComparable(result)) {
        throw new UsageException(
            List.of(
                file
                    + ": error: It lacks the totals or groups that maas solve writes. Solve again."));
      }
      cases.add(new Case(path.toString(), result));
    }
    return cases;
  }

  /** Operands after the scenario are edits too, so that a shell pattern may follow --edits. */
  private static void solve(Arguments arguments, Terminal terminal, List<Case> cases) {
    Solves solves = new Solves(arguments, terminal, "Stopping, and keeping what is solved.");
    Path basePath = arguments.file(0);
    List<Path> paths =
        Stream.concat(arguments.paths(EDITS).stream(), arguments.files().stream().skip(1)).toList();
    arguments.throwIfBad();
    ValidScenario base = Inputs.scenario(basePath, terminal);
    List<EditsInput> edits = paths.stream().map(path -> new EditsInput(path, terminal)).toList();
    edits.forEach(input -> input.check(input.file().edits(), base));

    for (int i = 0; i <= edits.size() && !solves.isInterrupted(); i++) {
      Path path = i == 0 ? basePath : paths.get(i - 1);
      terminal.notice("Solving " + path + " (" + (i + 1) + " of " + (edits.size() + 1) + ")");
      Result result =
          i == 0
              ? solves.solve(base)
              : solves.solveFrom(cases.get(0).result(), edits.get(i - 1).applyTo(base));
      if (Solves.wasCancelled(result)) {
        break;
      }
      cases.add(new Case(path.toString(), result));
    }
    if (cases.size() <= edits.size()) {
      terminal.notice("Stopped after " + cases.size() + " of " + (edits.size() + 1) + " solves.");
    }
  }

  /**
   * Each case goes by its scenario's name, or by its file where that name does not tell it apart.
   */
  private static List<Case> named(List<Case> cases) {
    List<String> names = cases.stream().map(one -> one.result().getName()).toList();
    return IntStream.range(0, cases.size())
        .mapToObj(
            i -> {
              String name = names.get(i);
              boolean telling = !name.isBlank() && names.indexOf(name) == names.lastIndexOf(name);
              return telling ? new Case(name, cases.get(i).result()) : cases.get(i);
            })
        .toList();
  }

  private static void deliver(Comparison comparison, Optional<Path> page, Terminal terminal) {
    terminal.out().print(ComparisonText.of(comparison));
    page.ifPresent(file -> OutputFiles.write(file, ComparisonPage.of(comparison)));
    terminal
        .out()
        .println(
            page.map(file -> "\nThe page, with every operator and group, is " + file + ".")
                .orElse("\nAdd --out DIR to get a page with every operator and group."));
  }
}
