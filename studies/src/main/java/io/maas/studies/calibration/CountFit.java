package io.maas.studies.calibration;

import io.maas.v1.CalibrationResult;
import java.util.Map;
import java.util.TreeMap;

/** Counted boardings beside a model's, both by line. */
public record CountFit(Map<String, Double> counts, Map<String, Double> boardings) {
  /** A model's boardings are commonly accepted within this share of the count. */
  public static final double TOLERANCE = 0.25;

  public static CountFit of(CalibrationResult result) {
    return new CountFit(new TreeMap<>(result.getCountsMap()), result.getBoardingsMap());
  }

  public double counted() {
    return counts.values().stream().mapToDouble(count -> count).sum();
  }

  /** The model's boardings on the lines that were counted. */
  public double modeled() {
    return counts.keySet().stream().mapToDouble(this::modeled).sum();
  }

  public double modeled(String line) {
    return boardings.getOrDefault(line, 0.0);
  }

  /** The model's boardings less the count. */
  public double error(String line) {
    return modeled(line) - counts.getOrDefault(line, 0.0);
  }

  public long linesWithinTolerance() {
    return counts.entrySet().stream()
        .filter(count -> Math.abs(error(count.getKey())) <= TOLERANCE * count.getValue())
        .count();
  }

  public double rootMeanSquareError() {
    return Math.sqrt(
        counts.keySet().stream().mapToDouble(line -> Math.pow(error(line), 2)).average().orElse(0));
  }
}
