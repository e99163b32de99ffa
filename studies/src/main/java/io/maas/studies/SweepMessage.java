package io.maas.studies;

import io.maas.reports.plan.Headline;
import io.maas.reports.whatif.Sweep;
import io.maas.v1.SweepResult;

/** A sweep as the API gives it. */
public final class SweepMessage {
  private SweepMessage() {}

  public static SweepResult of(Sweep sweep) {
    SweepResult.Builder message =
        SweepResult.newBuilder()
            .setName(sweep.name)
            .setVaried(sweep.varied)
            .addAllFindings(sweep.findings());
    for (Sweep.Point point : sweep.points) {
      Headline plan = point.plan();
      message
          .addPointsBuilder()
          .setValue(point.value())
          .setFigures(point.figures())
          .setMeanPayoff(point.everyone().meanPayoff())
          .setRoutes(Math.toIntExact(plan.routes()))
          .setOperatingCost(plan.operatingCost())
          .setVehicles(plan.vehicles())
          .setRiders(plan.riders())
          .setRevenue(plan.revenue())
          .setDeficit(plan.deficit());
    }
    return message.build();
  }
}
