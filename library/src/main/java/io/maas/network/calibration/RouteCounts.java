package io.maas.network.calibration;

import io.maas.studies.calibration.CountFit;
import java.util.Map;

/** Counted boardings by line, and how well a solve meets them. */
public record RouteCounts(Map<String, Double> byLine) {
  public static final double TOLERANCE = CountFit.TOLERANCE;

  public double total() {
    return new CountFit(byLine, Map.of()).counted();
  }

  /** The solve's boardings on the lines that were counted. */
  public double modeled(Ridership ridership) {
    return new CountFit(byLine, ridership.boardings()).modeled();
  }

  public long linesWithinTolerance(Ridership ridership) {
    return new CountFit(byLine, ridership.boardings()).linesWithinTolerance();
  }

  public double rootMeanSquareError(Ridership ridership) {
    return new CountFit(byLine, ridership.boardings()).rootMeanSquareError();
  }
}
