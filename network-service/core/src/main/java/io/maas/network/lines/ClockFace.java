package io.maas.network.lines;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Headways that riders can remember, since the departures repeat every hour or two. */
public final class ClockFace {
  /** In minutes. Service that is rarer than this is a few trips, and no headway. */
  public static final double LONGEST = 120;

  private static final List<Double> HEADWAYS =
      List.of(
          1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.5, 10.0, 12.0, 15.0, 20.0, 30.0, 40.0, 60.0,
          LONGEST);

  /** A headway within this factor of today's is no change worth a vote. */
  private static final double LEAST_STEP = 1.05;

  private ClockFace() {}

  /**
   * Up to four, since a solve slows with each option: on either side of today's the next one, and
   * beyond that the one nearest to twice or half of today's.
   */
  public static List<Double> near(double today) {
    List<Double> near = new ArrayList<>();
    addTwo(HEADWAYS.stream().filter(each -> each > today * LEAST_STEP).toList(), 2 * today, near);
    addTwo(
        HEADWAYS.stream()
            .filter(each -> each < today / LEAST_STEP)
            .sorted(Comparator.reverseOrder())
            .toList(),
        today / 2,
        near);
    return near;
  }

  private static void addTwo(List<Double> outward, double far, List<Double> near) {
    outward.stream().findFirst().ifPresent(near::add);
    outward.stream()
        .skip(1)
        .min(comparingDouble(each -> Math.abs(Math.log(each / far))))
        .ifPresent(near::add);
  }
}
