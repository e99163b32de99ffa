package io.maas.cli.files;

import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ProblemReport;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.studies.hold.HeldPlan;
import io.maas.v1.Result;
import java.nio.file.Path;

/** A plan to hold, with the scenario that it answers and the edited market to hold it in. */
public record HeldInput(ValidScenario planned, Result plan, ValidScenario market) {
  public static HeldInput read(ScenarioInput input, Path named, Terminal terminal) {
    Path file = Inputs.resultFile(named);
    ValidScenario scenario = Inputs.scenario(input.path, terminal);
    Result plan = Inputs.result(file, terminal);
    ValidScenario planned = Inputs.solvedScenario(file, plan).orElse(scenario);
    // So that a line which the plan's own edits added need not be given again.
    ValidScenario base =
        HeldPlan.fits(scenario.scenario(), plan) || !isOfOneTown(scenario, planned)
            ? scenario
            : planned;
    ValidScenario market = input.allEdits(terminal).map(edits -> edits.applyTo(base)).orElse(base);
    try {
      HeldPlan.check(planned.scenario(), plan, market.scenario());
    } catch (BadInputException e) {
      throw new UsageException(ProblemReport.errors(file, e));
    }
    return new HeldInput(planned, plan, market);
  }

  private static boolean isOfOneTown(ValidScenario one, ValidScenario other) {
    return one.scenario().getGroupsList().equals(other.scenario().getGroupsList());
  }
}
