package io.maas.studies;

import io.maas.network.ValidScenario;
import io.maas.v1.SolveOptions;
import org.apiguardian.api.API;

/**
 * One solve that a study asks for.
 *
 * @param step names it within its study, alike on every run, such as "today" or "2/closer"
 */
@API(status = API.Status.MAINTAINED)
public record Solve(String step, ValidScenario scenario, SolveOptions options) {
  /** The step that finds the flows and fares of today's network. */
  public static final String TODAY = "today";

  /** The step that solves the one scenario that was asked for. */
  public static final String PLAN = "plan";
}
