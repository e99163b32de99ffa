package io.maas.network.roads;

import io.maas.network.importing.Unit;
import io.maas.network.roads.RoadFiles.Limit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the links' speeds say of a network's units. */
final class SpeedLimits {
  /** Outside this, the column holds something else, such as feet a minute. */
  private static final double LEAST = 3;

  private static final double MOST = 200;

  /** No road has a higher limit in mph. */
  private static final double MOST_MPH = 85;

  /** Free flow is near the limit. The units' ratios are much further apart than this. */
  private static final double TOLERANCE = 1.25;

  private final List<Limit> limits;

  SpeedLimits(List<Limit> all) {
    limits = all.stream().filter(each -> each.speed() >= LEAST && each.speed() <= MOST).toList();
  }

  /** Limits in mph often end in 5, as 25 and 55 do. Empty if there are none. */
  Optional<Boolean> lookLikeMph() {
    long inFives = limits.stream().filter(each -> each.speed() % 10 == 5).count();
    return limits.isEmpty()
        ? Optional.empty()
        : Optional.of(inFives * 4 > limits.size() && !areTooHighForMph());
  }

  /** Simulators give 13.89 for 50 km/h. */
  boolean lookLikeMetersASecond() {
    return 2
            * limits.stream()
                .mapToDouble(Limit::speed)
                .filter(
                    speed ->
                        speed != Math.rint(speed)
                            && Math.abs(Math.IEEEremainder(3.6 * speed, 10)) < 0.2)
                .count()
        > limits.size();
  }

  /** Stronger than {@link #lookLikeMph}: hardly a metric network has most limits end in 5. */
  boolean areMostlyMph() {
    return 2 * limits.stream().filter(each -> each.speed() > 20 && each.speed() % 10 == 5).count()
            > limits.size()
        && !areTooHighForMph();
  }

  boolean areTooHighForMph() {
    return limits.stream().filter(each -> each.speed() > MOST_MPH).count() * 20 > limits.size();
  }

  /** Those in which length over time is the speed, in some unit of time; the likeliest first. */
  List<Unit> lengthUnits() {
    List<Unit> metric = fitting(Unit.KMH, Unit.KM, Unit.METER);
    List<Unit> customary = areTooHighForMph() ? List.of() : fitting(Unit.MPH, Unit.MILE, Unit.FOOT);
    // Simulators give meters, seconds and meters a second.
    List<Unit> perSecond =
        fits(Unit.METER, Unit.SECOND, Unit.METERS_A_SECOND) ? List.of(Unit.METER) : List.of();
    return (lookLikeMph().orElse(false)
            ? Stream.of(customary, metric, perSecond)
            : Stream.of(metric, customary, perSecond))
        .flatMap(List::stream)
        .toList();
  }

  /** Why lengths cannot be in this unit, if the speeds rule it out. */
  Optional<String> against(Unit length) {
    List<Unit> units = lengthUnits();
    return units.isEmpty() || units.contains(length)
        ? Optional.empty()
        : Optional.of("length over time fits the links' speeds in " + units.get(0).symbol());
  }

  private List<Unit> fitting(Unit speed, Unit... lengths) {
    return Stream.of(lengths)
        .filter(length -> Unit.TIMES.stream().anyMatch(time -> fits(length, time, speed)))
        .toList();
  }

  private boolean fits(Unit length, Unit time, Unit speed) {
    double scale = 60 * length.size() / time.size() / speed.size();
    return RoadFiles.median(
            limits.stream().mapToDouble(each -> scale * each.length() / each.time() / each.speed()))
        .filter(ratio -> ratio < TOLERANCE && ratio > 1 / TOLERANCE)
        .isPresent();
  }
}
