package io.maas.studies.files;

import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.reports.gtfs.PlanFeed;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.Optional;

/** Makes the GTFS feed of a result, or says why it has none. */
public final class Feeds {
  private Feeds() {}

  /**
   * The result must answer the scenario.
   *
   * @throws io.maas.network.input.BadInputException with the field "scenario" or "result"
   */
  public static PlanFeed of(Scenario scenario, Result result) {
    Optional<String> obstacle = PlanFeed.obstacle(scenario);
    if (obstacle.isPresent()) {
      throw refusal("scenario", "The scenario gives no feed.", obstacle.get());
    }
    PlanFeed feed = new PlanFeed(scenario, result);
    if (feed.tripCount() == 0) {
      throw refusal(
          "result",
          "It runs no route, and a feed needs a trip.",
          "Try a larger budget, or pin a route open.");
    }
    return feed;
  }

  private static BadInputException refusal(String field, String complaint, String fix) {
    return new Problems()
        .fatal(new Problem(Problem.Kind.MISSING, field, Problem.NO_LINE, "", complaint, fix));
  }
}
