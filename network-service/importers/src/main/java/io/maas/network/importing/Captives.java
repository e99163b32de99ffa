package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;

import io.maas.network.edits.OptOutClasses;
import io.maas.network.ridership.CaptiveShares;
import io.maas.v1.Group;
import io.maas.v1.ScenarioOrBuilder;

/** Makes the class of a pair's riders who have no car, and stay while there is a reasonable way. */
public final class Captives {
  /** What a calibration takes for "auto". A round figure: a survey on board gives a city's own. */
  private static final double USUAL_SHARE = 0.3;

  private final Assumptions assumptions;
  private final CaptiveShares shares;
  private final double share;

  Captives(ScenarioOrBuilder scenario, Assumptions assumptions) {
    this.assumptions = assumptions;
    share = assumptions.isAuto(Setting.NO_CAR_SHARE) ? 0 : assumptions.number(Setting.NO_CAR_SHARE);
    shares = new CaptiveShares(scenario, share);
  }

  /** The setting, as a calibration reads it. */
  public static double shareToFit(Assumptions assumptions) {
    return assumptions.isAuto(Setting.NO_CAR_SHARE)
        ? USUAL_SHARE
        : assumptions.number(Setting.NO_CAR_SHARE);
  }

  /** What they put up with, beyond today's cost. */
  public static double tolerance(Assumptions assumptions) {
    return assumptions.timeCost(assumptions.number(Setting.NO_CAR_TOLERANCE));
  }

  boolean exist() {
    return share > 0;
  }

  double shareOf(Group pair) {
    return shares.at(pair.getOrigin());
  }

  /** The first class of the pair. */
  Group of(Group pair, double riders, double todaysCost) {
    double shift = todaysCost + tolerance(assumptions) - pair.getOptOutCost();
    return OptOutClasses.part(pair, 0, Costs.roundTrips(riders), shift);
  }

  void report(Issues issues) {
    if (exist()) {
      issues.assumed(
          "NO_CAR",
          "Of today's riders, %s have no car. They stay until their trip is worse by %s minutes of riding (no_car_tolerance)."
              .formatted(
                  shares
                      .population()
                      .map(name -> "their zone's share of " + quote(name))
                      .orElse(Words.percent(share) + " (no_car_share)"),
                  Words.amount(assumptions.number(Setting.NO_CAR_TOLERANCE))));
    }
  }
}
