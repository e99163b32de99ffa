package io.maas.network.gtfs;

import static java.util.stream.Collectors.joining;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.lines.ClockFace;
import io.maas.network.lines.Line;
import java.util.List;
import java.util.stream.Stream;

/** The frequencies that a line chooses among: by headways, or by factors on today's. */
final class LineOptions {
  /** Relative. A frequency this near to another is the same. */
  private static final double ROUNDING = 1e-9;

  /** Each is empty if it is left to the import. */
  private final List<Double> factors;

  private final List<Double> headways;

  LineOptions(Assumptions assumptions) {
    factors = given(Setting.FREQUENCY_FACTORS, assumptions);
    headways = given(Setting.HEADWAYS, assumptions);
    if (!factors.isEmpty() && !headways.isEmpty()) {
      throw assumptions.refuse(Setting.HEADWAYS, "frequency_factors is set too. Set one to auto.");
    }
  }

  private static List<Double> given(Setting setting, Assumptions assumptions) {
    return assumptions.isAuto(setting)
        ? List.of()
        : assumptions.numbers(setting).stream().sorted().toList();
  }

  boolean areHeadways() {
    return factors.isEmpty();
  }

  /** Of a line at this headway today. See {@link Line.Vehicles}. */
  double paidWholeFrom(double headway) {
    return areHeadways() ? headway / ClockFace.LONGEST - ROUNDING : Double.POSITIVE_INFINITY;
  }

  /** The line with its options, the rarest first. */
  Line offer(Line today, double headway) {
    if (!areHeadways()) {
      return today.withFrequencies(factors);
    }
    Stream<Double> others =
        (headways.isEmpty() ? ClockFace.near(headway) : headways)
            .stream().map(minutes -> headway / minutes).filter(f -> Math.abs(f - 1) > ROUNDING);
    List<Double> all = Stream.concat(others, Stream.of(1.0)).sorted().toList();
    return today.withFrequencies(
        all.stream()
            .filter(f -> f == 1 || !headways.isEmpty() || !isBeaten(f, all, today))
            .toList());
  }

  /** Where the same vehicles could run more often, nobody would choose it. */
  private static boolean isBeaten(double frequency, List<Double> all, Line line) {
    return all.stream()
        .anyMatch(other -> other > frequency && line.paidHours(other) <= line.paidHours(frequency));
  }

  void report(Issues issues) {
    String listed =
        (areHeadways() ? headways : factors).stream().map(Words::amount).collect(joining(", "));
    String choices =
        !areHeadways()
            ? "at " + listed + " times today's frequency"
            : "as today or "
                + (headways.isEmpty()
                    ? "at a clock-face headway near that"
                    : "every " + listed + " minutes")
                + ". It pays for whole vehicles (headways)";
    issues.assumed(
        "FREQUENCY_OPTIONS", "A line may close, or run " + choices + ". Boarding costs the wait.");
    if (!areHeadways() && !factors.contains(1.0)) {
      issues.warning(
          "NO_TODAY", "frequency_factors lacks 1, so the scenario does not know today's network.");
    }
  }
}
