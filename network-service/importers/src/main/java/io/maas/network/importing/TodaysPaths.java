package io.maas.network.importing;

import io.maas.network.TodaysAssignment;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.List;
import java.util.Optional;

/**
 * One path of each pair over today's lines.
 *
 * @deprecated Riders of common lines take several. Solve the scenario with the edit {@code today}.
 */
@Deprecated
public final class TodaysPaths {
  /** The expected cost with the fare, the expected fare, and the transit links of a main path. */
  public record Journey(double cost, double fare, List<TransitLink> links) {}

  private final TodaysAssignment today;

  public TodaysPaths(ScenarioOrBuilder scenario, double fareFactor) {
    today =
        new TodaysAssignment(
            scenario instanceof Scenario.Builder draft ? draft.build() : (Scenario) scenario,
            fareFactor);
  }

  public TransitOption option(TransitLink link) {
    return today.option(link);
  }

  public Optional<Journey> between(String origin, String destination) {
    return today
        .between(origin, destination)
        .map(
            each ->
                new Journey(
                    each.cost(),
                    each.fare(),
                    each.paths().stream()
                        .limit(1)
                        .flatMap(path -> path.links().stream())
                        .toList()));
  }
}
