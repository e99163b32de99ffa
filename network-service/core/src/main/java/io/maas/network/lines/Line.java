package io.maas.network.lines;

import static java.util.Comparator.comparingDouble;

import io.maas.model.GreatCircle;
import io.maas.v1.CommonLines;
import io.maas.v1.Node;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A line in one period: the patterns that run together or close together, in minutes and km.
 *
 * @param periodMinutes how long its vehicles work, which may be less than the study's window
 * @param frequencies one for each option: a factor on the departures of all patterns
 * @param common whether its riders board the first suitable line that comes
 */
public record Line(
    String id,
    String operator,
    List<Pattern> patterns,
    Vehicles vehicles,
    double periodMinutes,
    List<Double> frequencies,
    boolean common) {

  /** Terminals this near, in km, are one place to turn. */
  private static final double SAME_TERMINAL = 0.4;

  /** Trips are bunched if they take this many times the vehicles that even headways would. */
  private static final double BUNCHED = 1.5;

  /** In vehicles. Rounding must not ask for one more. */
  private static final double ROUNDING = 1e-6;

  /**
   * The trips that make the same calls.
   *
   * @param departures in the period, at a frequency of 1
   * @param spanMinutes over which those are spread
   * @param runMinutes of a vehicle from end to end, which may exceed those between the calls
   * @param fare empty if it is bargained
   * @param seats the patterns whose vehicles go on as this one
   */
  public record Pattern(
      String id,
      List<Call> calls,
      double departures,
      double spanMinutes,
      double runMinutes,
      Optional<Fare> fare,
      List<Seat> seats) {
    /** Whether all its stations have a longitude and a latitude. */
    public boolean isPlaced() {
      return calls.stream().map(Call::station).allMatch(GreatCircle::holds);
    }
  }

  /**
   * A vehicle's visit to a station. Minutes and km count from the start of its trip.
   *
   * @param minutes until it leaves
   * @param dwell the last of those minutes, in which it stands here
   */
  public record Call(
      Node station, boolean boards, boolean alights, double minutes, double km, double dwell) {}

  /** Riders of another pattern may stay on board at its end, for so many minutes. */
  public record Seat(String pattern, double minutes) {}

  /**
   * What runs a line.
   *
   * @param capacity in travelers; infinite if a vehicle is never full
   * @param layoverShare the rest after a trip, over the trip's time
   * @param returnEmpty whether they run back from where more trips end than start
   * @param paidWholeFrom the least frequency at which each is paid for the whole period. Below it
   *     only the hours of their trips are, as they do other work in between.
   * @param mostAtOnce the trips that go one way together in today's timetable; 0 if not known
   */
  public record Vehicles(
      double costPerHour,
      double capacity,
      double layoverShare,
      boolean returnEmpty,
      double paidWholeFrom,
      int mostAtOnce) {
    public Vehicles(
        double costPerHour,
        double capacity,
        double layoverShare,
        boolean returnEmpty,
        double paidWholeFrom) {
      this(costPerHour, capacity, layoverShare, returnEmpty, paidWholeFrom, 0);
    }
  }

  /** Whether a study makes the lines of such an operator common. */
  public static boolean areCommon(Study study, boolean postsFares) {
    return study.getCommonLines() == CommonLines.COMMON_LINES_ON
        || (study.getCommonLines() == CommonLines.COMMON_LINES_AUTO && postsFares);
  }

  public Line withFrequencies(List<Double> others) {
    return new Line(id, operator, patterns, vehicles, periodMinutes, others, common);
  }

  public double headwayMinutes(Pattern pattern, double frequency) {
    return pattern.spanMinutes() / pattern.departures() / frequency;
  }

  /** As {@link #fleet}, but today's bunched trips, such as school runs, each take a vehicle. */
  public double peakFleet(double frequency) {
    boolean bunched = frequency == 1 && vehicles.mostAtOnce() >= BUNCHED * fleet(1);
    return bunched ? vehicles.mostAtOnce() : fleet(frequency);
  }

  /** The vehicles that it takes at a frequency, with even headways. */
  public double fleet(double frequency) {
    return Math.max(1, Math.ceil(60 * vehicleHours() * frequency / periodMinutes - ROUNDING));
  }

  /** The vehicle hours that it pays for at a frequency. */
  public double paidHours(double frequency) {
    return frequency >= vehicles.paidWholeFrom()
        ? fleet(frequency) * periodMinutes / 60
        : vehicleHours() * frequency;
  }

  /** The hours of its vehicles at a frequency of 1: in service, at rest and on empty runs. */
  public double vehicleHours() {
    return (serviceMinutes() * (1 + vehicles.layoverShare()) + emptyMinutes()) / 60;
  }

  /** With travelers on board, at a frequency of 1. */
  public double serviceMinutes() {
    return patterns.stream().mapToDouble(each -> each.departures() * each.runMinutes()).sum();
  }

  /**
   * On empty runs at a frequency of 1, the shortest first. They go in a straight line at the line's
   * own pace, as they call nowhere. Without coordinates, each is as long as a trip.
   */
  public double emptyMinutes() {
    if (!vehicles.returnEmpty()) {
      return 0;
    }
    Map<Node, Double> surplus = new LinkedHashMap<>();
    double trips = 0;
    double km = 0;
    for (Pattern pattern : patterns) {
      Call start = pattern.calls().get(0);
      Call end = pattern.calls().get(pattern.calls().size() - 1);
      surplus.merge(start.station(), -pattern.departures(), Double::sum);
      surplus.merge(end.station(), pattern.departures(), Double::sum);
      trips += pattern.departures();
      km += pattern.departures() * (end.km() - start.km());
    }
    if (!patterns.stream().allMatch(Pattern::isPlaced)) {
      double runs = surplus.values().stream().mapToDouble(spare -> Math.max(0, spare)).sum();
      return serviceMinutes() * runs / trips;
    }
    return km > 0 ? serviceMinutes() * Math.min(1, emptyKm(surplus) / km) : 0;
  }

  /** {@code surplus} has the trips that end at each terminal, less those that start there. */
  private static double emptyKm(Map<Node, Double> surplus) {
    record EmptyRun(Node from, Node to, double km) {}
    List<EmptyRun> runs = new ArrayList<>();
    surplus.forEach(
        (from, spare) ->
            surplus.forEach(
                (to, lack) -> {
                  if (spare > 0 && lack < 0) {
                    runs.add(new EmptyRun(from, to, GreatCircle.km(from, to)));
                  }
                }));
    runs.sort(comparingDouble(EmptyRun::km));
    double km = 0;
    for (EmptyRun run : runs) {
      double count =
          Math.min(surplus.getOrDefault(run.from(), 0.0), -surplus.getOrDefault(run.to(), 0.0));
      surplus.merge(run.from(), -count, Double::sum);
      surplus.merge(run.to(), count, Double::sum);
      km += run.km() > SAME_TERMINAL ? count * run.km() : 0;
    }
    return km;
  }
}
