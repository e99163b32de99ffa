package io.maas.cli;

import io.maas.cli.picture.GeoJson;
import io.maas.cli.picture.ReportPage;
import io.maas.cli.report.Verdict;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.OutputFiles;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Verification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code maas report}. */
final class ReportCommand implements Command {
  static final Output PAGE = Output.of("report.html", "<!doctype html>", ReportPage::of);
  static final List<Output> OUTPUTS =
      List.of(PAGE, Output.optional("network.geojson", GeoJson.OPENING, GeoJson::of));

  private static final Flag OUT =
      new Flag("--out", "DIR", "Write the report here. Default: beside the result.");

  @Override
  public Usage usage() {
    return new Usage(
        "report",
        "Draw a stored result as report.html, and as GeoJSON.",
        List.of("SCENARIO", "RESULT"),
        List.of(EditsInput.EDITS, OUT),
        List.of("maas report examples/sioux-falls.json out/result.json --out out"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path scenarioFile = arguments.file(0);
    Path named = arguments.file(1);
    Path resultFile = Files.isDirectory(named) ? named.resolve(ResultOutput.RESULT) : named;
    Path folder = arguments.path(OUT).orElse(resultFile.resolveSibling(""));
    arguments.throwIfBad();
    Scenario scenario = EditsInput.scenario(scenarioFile, arguments, terminal).scenario();
    Result stored = Inputs.result(resultFile, terminal);
    OutputFiles.obstacle(folder, OUTPUTS.stream().map(Output::name).toList())
        .ifPresent(why -> arguments.reject(why + ". Choose another folder with --out."));
    arguments.throwIfBad();

    // The page says "stable" and "proven" on this verdict, not on the one that the file holds.
    Verification verification = Verifier.verify(scenario, stored);
    if (!verification.getPassed()) {
      throw new UsageException(
          List.of(
              Verdict.of(verification),
              resultFile + " is not an answer to " + scenarioFile + ", so nothing was drawn.",
              "Name the scenario and the edits that it was solved with, or solve it again."));
    }
    Result result = stored.toBuilder().setVerification(verification).build();
    new ResultOutput(Optional.of(folder), OUTPUTS).writeOutputs(Optional.of(scenario), result);
    terminal.out().println("The report is in " + folder.resolve(PAGE.name()) + ".");
    return SUCCESS;
  }
}
