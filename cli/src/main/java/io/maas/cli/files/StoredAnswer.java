package io.maas.cli.files;

import io.maas.Maas;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.Verdict;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Verification;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A stored result that has just been verified, with the scenario that it answers. */
public record StoredAnswer(Inputs.Loaded loaded, Result result) {
  /** {@code refusal} ends the sentence that says why nothing is done. */
  public static StoredAnswer read(
      ScenarioInput input, Path resultFile, String refusal, Terminal terminal) {
    Inputs.Loaded named = input.load(terminal);
    Result stored = Inputs.result(resultFile, terminal);
    // So that a plan's --budget or added line need not be given again.
    Inputs.Loaded loaded =
        Optional.of(resultFile)
            .filter(file -> !input.hasEdits() && named.valid().scenario().hasTimetable())
            .flatMap(file -> Inputs.solvedScenario(file, stored))
            .filter(solved -> isSameStudy(solved.scenario(), named.valid().scenario()))
            .map(solved -> new Inputs.Loaded(solved, named.unedited()))
            .orElse(named);
    // A page says "stable" and "proven" on this verdict, not on the one that the file holds.
    Verification verification = Maas.verify(loaded.valid().scenario(), stored);
    if (!verification.getPassed()) {
      throw new UsageException(
          List.of(
              Verdict.of(verification),
              resultFile + " is not an answer to " + input.path + ", so " + refusal + ".",
              "Name the scenario and the edits that it was solved with, or solve it again."));
    }
    return new StoredAnswer(loaded, stored.toBuilder().setVerification(verification).build());
  }

  /** Edits may have added lines, pins and limits, but changed nothing that is there. */
  private static boolean isSameStudy(Scenario solved, Scenario named) {
    return Set.copyOf(solved.getTransitLinksList()).containsAll(named.getTransitLinksList())
        && solved.getStudy().equals(named.getStudy())
        && solved.getGroupsList().equals(named.getGroupsList());
  }
}
