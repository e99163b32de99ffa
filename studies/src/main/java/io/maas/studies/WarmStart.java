package io.maas.studies;

import static java.util.stream.Collectors.toMap;

import io.maas.model.StopSignal;
import io.maas.model.text.Proof;
import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.settings.Settings;
import io.maas.v1.OpenLink;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.Termination;
import io.maas.v1.TransitLink;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Solves a market from the design and the fares of a similar one. */
final class WarmStart {
  /** A closer search aims at this share of the gap that the first one proved. */
  private static final double CLOSER_GAP = 0.1;

  /** It may take this many times as long as the first, since a true plateau may defy proof. */
  private static final double CLOSER_EFFORT = 3;

  /** But it always gets this long, which settles a small market. */
  private static final double CLOSER_SECONDS = 10;

  private final SolveRunner runner;
  private final SolveOptions options;
  private final StopSignal stop;
  private final StudyListener listener;

  WarmStart(SolveRunner runner, SolveOptions options, StopSignal stop, StudyListener listener) {
    this.runner = runner;
    this.options = options;
    this.stop = stop;
    this.listener = listener;
  }

  /** Such a result is only the best so far, and would mislead beside finished ones. */
  static boolean wasCancelled(Result result) {
    return result.getStatus().getTermination() == Termination.TERMINATION_CANCELLED;
  }

  /**
   * Any design within the gap ends a search, so where the neighbor's is kept unproven, a fresh and
   * closer search looks for a better one. An empty result stands for no neighbor.
   */
  Result solve(String step, Result neighbor, ValidScenario edited) {
    ValidScenario scenario = BaseFares.added(neighbor, edited);
    Result warm = runner.run(new Solve(step, scenario, startingAt(neighbor, scenario)), stop);
    double seconds = warm.getStatistics().getSeconds();
    double limit = Settings.of(options).timeLimit();
    if (warm.getStatus().getTermination() != Termination.TERMINATION_GAP_CLOSED
        || Proof.isOptimal(warm)
        || !neighbor.hasStatus()
        || !design(warm).equals(design(neighbor))
        || 3 * seconds >= limit) {
      return warm;
    }
    listener.notice("The last design is within the gap here too. Looking closer for a better one.");
    SolveOptions closer =
        options.toBuilder()
            .setGap(Math.max(Proof.OPTIMAL_GAP, CLOSER_GAP * Proof.gap(warm)))
            .setTimeLimit(
                Math.min(limit - 2 * seconds, Math.max(CLOSER_SECONDS, CLOSER_EFFORT * seconds)))
            .build();
    Result fresh = runner.run(new Solve(step + "/closer", scenario, closer), stop);
    if (wasCancelled(fresh) || Proof.cost(fresh) > Proof.cost(warm)) {
      return warm;
    } else if (fresh.getStatus().getTermination() != Termination.TERMINATION_TIME_LIMIT) {
      return fresh;
    } else if (design(fresh).equals(design(warm))) {
      return warm;
    }
    // That limit was not the user's, so it must not cut the answer's pricing short.
    Result finished =
        runner.run(new Solve(step + "/finish", scenario, startingAt(fresh, scenario)), stop);
    return !wasCancelled(finished) && Proof.cost(finished) < Proof.cost(warm) ? finished : warm;
  }

  private static List<Object> design(Result result) {
    return List.of(
        result.getOpenLinksList().stream()
            .map(open -> List.of(open.getLink(), open.getOption()))
            .toList(),
        result.getFleetsList());
  }

  private SolveOptions startingAt(Result neighbor, ValidScenario scenario) {
    Map<String, String> lines =
        scenario.scenario().getTransitLinksList().stream()
            .collect(toMap(TransitLink::getId, TransitLink::getLine));
    SolveOptions.Builder started = options.toBuilder().addAllStartFleets(neighbor.getFleetsList());
    Set<String> named = new HashSet<>();
    for (OpenLink open : neighbor.getOpenLinksList()) {
      // One link stands for its line, which keeps a job small.
      String line = lines.get(open.getLink());
      if (line != null && (line.isEmpty() || named.add(line))) {
        started.addStartLinks(open.toBuilder().clearCapacityPrice());
      }
    }
    boolean fits = started.build().getSerializedSize() <= Limits.OPTIONS_BYTES;
    return fits ? started.build() : options;
  }
}
