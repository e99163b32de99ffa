package io.maas.studies.calibration;

import io.maas.network.TodaysAssignment;
import io.maas.network.edits.OptOutClasses;
import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Fits the logit of joining the platform on today's optimal strategies, without capacities. The
 * constant sets the riders, and the spread how they answer to a fare. The spread is found on the
 * logit itself, and then the fewest classes that follow it.
 */
final class LogitFit {
  /**
   * What was fitted.
   *
   * @param growth a factor on all trips
   */
  record Parameters(double constant, double spread, int classes, double growth) {}

  /** The elasticity is measured between today's fares and these. */
  static final double HIGHER_FARES = 1.1;

  /** In minutes of riding. Travelers who differ by less would all change their minds at once. */
  private static final double LEAST_SPREAD = 5;

  private static final double MOST_SPREAD = 600;

  /**
   * The shares of those with a ride that may take it. Outside them few classes stand near the
   * margin.
   */
  private static final double LEAST_SHARE = 0.02;

  private static final double MOST_SHARE = 0.9;
  private static final int BISECTIONS = 30;

  /** Stands for the logit itself, in place of a number of classes. */
  private static final int SMOOTH = 0;

  /** Classes are near enough to the logit if their elasticity is within this share of its own. */
  private static final double CLASS_TOLERANCE = 0.1;

  /** The pairs whose strategy boards a line: their trips, and what that saves over opting out. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Market(double[] trips, double[] savings) {}

  private final Market today;
  private final Market dearer;
  private final List<Integer> classCounts;
  private final double leastSpread;
  private final double mostSpread;

  /**
   * Of a scenario with one class a pair, and no constant. {@code classCounts} may be chosen, and
   * rise.
   */
  LogitFit(Scenario scenario, List<Integer> classCounts) {
    today = market(scenario, 1);
    dearer = market(scenario, HIGHER_FARES);
    this.classCounts = classCounts;
    double perMinute = scenario.getStudy().getValueOfTime() / 60;
    double fare =
        scenario.getTransitLinksList().stream()
            .mapToDouble(TransitLink::getPostedFare)
            .filter(each -> each > 0)
            .average()
            .orElse(Double.POSITIVE_INFINITY);
    // A logit's elasticity is below fare / spread, so a low fare needs a narrow spread.
    leastSpread = Math.min(LEAST_SPREAD * perMinute, fare);
    mostSpread = MOST_SPREAD * perMinute;
  }

  private static Market market(Scenario scenario, double fareFactor) {
    TodaysAssignment assignment = new TodaysAssignment(scenario, fareFactor);
    DoubleStream.Builder trips = DoubleStream.builder();
    DoubleStream.Builder savings = DoubleStream.builder();
    for (Group pair :
        scenario.getGroupsList().stream()
            .sorted(Comparator.comparing(Group::getDestination))
            .toList()) {
      assignment
          .between(pair.getOrigin(), pair.getDestination())
          .filter(journey -> journey.paths().stream().anyMatch(path -> !path.links().isEmpty()))
          .ifPresent(
              ride -> {
                trips.add(pair.getDemand());
                savings.add(pair.getOptOutCost() - ride.cost());
              });
    }
    return new Market(trips.build().toArray(), savings.build().toArray());
  }

  /** The trips whose strategy today boards a line. */
  double reach() {
    return Arrays.stream(today.trips()).sum();
  }

  double riders(double constant, double spread) {
    return riders(today, constant, spread, SMOOTH);
  }

  /** Keeps the spread. Trips grow only if there are too few. */
  Parameters toRiders(double riders, double spread) {
    double share = Math.min(MOST_SHARE, riders / reach());
    return inClasses(riders, share, spread);
  }

  /**
   * Where nearly all ride, no spread loses enough of them to a fare. Riders must then be a smaller
   * share of more trips.
   */
  Parameters toBoth(double riders, double elasticity) {
    double most = Math.min(MOST_SHARE, riders / reach());
    if (elasticity(most, leastSpread, SMOOTH) <= elasticity) {
      double spread =
          Math.exp(
              root(
                  Math.log(leastSpread),
                  Math.log(mostSpread),
                  log -> elasticity(most, Math.exp(log), SMOOTH) - elasticity));
      return toRiders(riders, spread);
    }
    double share =
        root(
            Math.min(LEAST_SHARE, most),
            most,
            each -> elasticity(each, leastSpread, SMOOTH) - elasticity);
    return inClasses(riders, share, leastSpread);
  }

  private Parameters inClasses(double riders, double share, double exactSpread) {
    double spread = new BigDecimal(exactSpread, new MathContext(3)).doubleValue();
    double smooth = elasticity(share, spread, SMOOTH);
    int classes =
        classCounts.stream()
            .filter(
                count ->
                    Math.abs(elasticity(share, spread, count) - smooth)
                        <= -CLASS_TOLERANCE * smooth)
            .findFirst()
            .orElse(classCounts.get(classCounts.size() - 1));
    return new Parameters(
        constantFor(share, spread, classes), spread, classes, riders / (share * reach()));
  }

  private double elasticity(double share, double spread, int classes) {
    double constant = constantFor(share, spread, classes);
    return (riders(dearer, constant, spread, classes) / riders(today, constant, spread, classes)
            - 1)
        / (HIGHER_FARES - 1);
  }

  private double constantFor(double share, double spread, int classes) {
    double wanted = share * reach();
    double widest =
        Arrays.stream(today.savings()).map(Math::abs).max().orElse(0)
            + spread * OptOutClasses.offset(Math.min(share, 1 - share) / 2);
    return root(-widest, widest, constant -> riders(today, constant, spread, classes) - wanted);
  }

  /** Classes stand at the middle of their strata, so they round the logit's share. */
  private static double riders(Market market, double constant, double spread, int classes) {
    double riders = 0;
    for (int pair = 0; pair < market.trips().length; pair++) {
      double share = 1 / (1 + Math.exp(-(market.savings()[pair] + constant) / spread));
      riders +=
          market.trips()[pair] * (classes == SMOOTH ? share : Math.rint(share * classes) / classes);
    }
    return riders;
  }

  /** Where a rising function passes 0, or the end that comes nearest. */
  private static double root(double low, double high, DoubleUnaryOperator rising) {
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
