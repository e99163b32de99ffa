package io.maas.studies.calibration;

import io.maas.v1.BoardingCount;
import io.maas.v1.CountComparison;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Counted boardings beside a model's, both by line. */
public record CountFit(Map<String, Double> counts, Map<String, Double> boardings) {
  /** A model's boardings are commonly accepted within this share of the count. */
  public static final double TOLERANCE = 0.25;

  /** A count that was fitted to is met within this share of it, or within so many boardings. */
  private static final double MET = 0.1;

  static final double FEW_BOARDINGS = 5;

  static CountFit of(List<CountComparison> compared, ToDoubleFunction<CountComparison> model) {
    CountFit fit = new CountFit(new TreeMap<>(), new TreeMap<>());
    for (CountComparison each : compared) {
      BoardingCount count = each.getCount();
      String place = String.join("\n", count.getLine(), count.getDirection(), count.getStop());
      fit.counts.put(place, count.getBoardings());
      fit.boardings.put(place, model.applyAsDouble(each));
    }
    return fit;
  }

  static boolean isMet(double counted, double modeled) {
    return Math.abs(modeled - counted) <= Math.max(FEW_BOARDINGS, MET * counted);
  }

  long met() {
    return counts.entrySet().stream()
        .filter(count -> isMet(count.getValue(), modeled(count.getKey())))
        .count();
  }

  /** The root mean square error over the mean count. */
  double relativeError() {
    return counted() > 0 ? rootMeanSquareError() * counts.size() / counted() : 0;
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
