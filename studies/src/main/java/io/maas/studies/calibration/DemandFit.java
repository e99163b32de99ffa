package io.maas.studies.calibration;

import io.maas.model.Clock;
import io.maas.network.TodaysAssignment;
import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.edits.OptOutClasses;
import io.maas.studies.calibration.Logit.Law;
import io.maas.studies.calibration.MatrixEstimation.Row;
import io.maas.v1.CalibrationImport;
import io.maas.v1.Study;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits the travelers on today's strategies, without capacities. The constant sets the riders, the
 * spread how they answer to a fare, the waits how they answer to frequency, and matrix estimation
 * where they ride. Each moves the others' figures, so they are fitted within one another.
 */
final class DemandFit {
  /**
   * What to meet.
   *
   * @param counts by count
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Aims(
      OptionalDouble riders, double[] counts, double fareElasticity, double frequencyElasticity) {}

  /**
   * What was found.
   *
   * @param growth a factor on all trips
   * @param start each pair's riders before the estimation
   * @param rows one for each count
   * @param estimate of those rows, of the parted routes and then of the riders, or of none if
   *     counts are only compared
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Found(
      Responses responses,
      Law law,
      double growth,
      double[] start,
      List<Row> rows,
      MatrixEstimation estimate) {}

  /** In minutes of riding. Travelers who differ by less would all change their minds at once. */
  private static final double LEAST_SPREAD = 5;

  private static final double MOST_SPREAD = 600;

  /** Of those with a ride, the most that may take it, and the least that growth leaves. */
  private static final double MOST_SHARE = 0.9;

  private static final double LEAST_SHARE = 0.02;

  /** The flattest waits that are tried: this exponent, from a headway of so many minutes. */
  private static final double LEAST_EXPONENT = 0.3;

  private static final double LEAST_TIMED_HEADWAY = 3;

  /** A total of riders gives way to the counts. */
  private static final double RIDERS_SLACK = 0.02;

  private static final int BISECTIONS = 24;
  private static final int ALTERNATIONS = 3;
  private static final int MOST_WAITS_TRIED = 7;
  private static final double ELASTICITY_TOLERANCE = 0.02;

  final Logit logit;
  final Counts counts;
  private final CalibrationImport start;
  private final boolean estimates;
  private final TodaysAssignment lines;
  private final Responses asImported;
  private final double leastSpread;
  private final double mostSpread;
  private final OptionalDouble fare;

  DemandFit(CalibrationImport start, boolean estimates) {
    this.start = start;
    this.estimates = estimates;
    logit = new Logit(start);
    lines = new TodaysAssignment(start.getScenario(), 1);
    asImported = Responses.of(lines, logit.pairs, start.getScenario().getStudy());
    counts = new Counts(start.getBoardingCountsList(), start.getScenario(), asImported.today());
    fare =
        start.getScenario().getTransitLinksList().stream()
            .filter(TransitLink::getBoarding)
            .mapToDouble(TransitLink::getPostedFare)
            .filter(each -> each > 0)
            .average();
    double perMinute = new Clock(asImported.study()).minuteCost();
    // A logit's elasticity is below fare / spread, so a low fare needs a narrow spread.
    double narrowest =
        Math.min(LEAST_SPREAD * perMinute, fare.orElse(Double.POSITIVE_INFINITY) / 2);
    // Observed riders cannot be made a smaller share of more trips.
    leastSpread = start.getDemandIsRiders() ? narrowest / 10 : narrowest;
    mostSpread = MOST_SPREAD * perMinute;
  }

  boolean hasFares() {
    return start.getScenario().getTransitLinksList().stream()
        .anyMatch(link -> link.getPostedFare() > 0);
  }

  boolean hasRiders() {
    return asImported.today().stream().anyMatch(Expected::rides);
  }

  /** {@code progress} is told the share that is done. */
  Found to(Aims aims, DoubleConsumer progress) {
    Found best = to(aims, asImported);
    if (!start.hasFrequencyElasticity()) {
      return best;
    }
    // By regula falsi over one scale of waits, from the flattest at -1 to half the headway at 1.
    double[] scale = {asImported.study().getWaitExponent(), Double.NaN};
    scale[0] = (scale[0] - LEAST_EXPONENT) / (1 - LEAST_EXPONENT);
    double[] errors = {error(best, aims), Double.NaN};
    double least = Math.abs(errors[0]);
    double next = errors[0] > 0 ? -1 : 1;
    for (int tried = 1; tried < MOST_WAITS_TRIED && least > ELASTICITY_TOLERANCE; tried++) {
      progress.accept((double) tried / MOST_WAITS_TRIED);
      Found found = to(aims, Responses.of(lines, logit.pairs, waits(next)));
      double error = error(found, aims);
      // Waits that hardly matter stay as they are.
      if (Math.abs(error) < least - ELASTICITY_TOLERANCE / 2) {
        least = Math.abs(error);
        best = found;
      }
      int side = error * errors[0] > 0 ? 0 : 1;
      if (side == 0 && tried == 1) {
        break;
      }
      scale[side] = next;
      errors[side] = error;
      next = (scale[0] * errors[1] - scale[1] * errors[0]) / (errors[1] - errors[0]);
    }
    return best;
  }

  private Study waits(double scale) {
    double usual = new Clock(asImported.study()).timedHeadway();
    double exponent = digits(LEAST_EXPONENT + Math.max(0, scale) * (1 - LEAST_EXPONENT), 3);
    return asImported.study().toBuilder()
        .setWaitExponent(exponent)
        .setTimedHeadway(
            digits(usual * Math.pow(LEAST_TIMED_HEADWAY / usual, Math.max(0, -scale)), 3))
        .build();
  }

  private double error(Found found, Aims aims) {
    Responses responses = found.responses();
    double kept =
        logit.kept(responses.today(), responses.halved(), found.law(), found.estimate().factors);
    return Math.log(
        Math.max(1e-3, Responses.frequencyElasticity(kept)) / aims.frequencyElasticity());
  }

  private Found to(Aims aims, Responses responses) {
    List<Row> rows = counts.rows(responses.today(), aims.counts());
    List<Row> fitted = new ArrayList<>();
    if (estimates) {
      fitted.addAll(rows);
      fitted.addAll(counts.sumsOfParts(rows));
    }
    Row total = total(aims, responses.today(), rows);
    if (estimates && aims.riders().isPresent()) {
      fitted.add(total);
    }
    double[] factors = new double[logit.pairs.size()];
    Arrays.fill(factors, 1);
    for (int round = 1; ; round++) {
      Level level = new Level(responses, total, factors);
      double growth = level.growth(aims.fareElasticity());
      Law law = level.law(growth, aims.fareElasticity());
      // With no total to hold, the trips stay and the riders follow.
      double grown = aims.riders().isPresent() || !rows.isEmpty() ? digits(growth, 5) : 1;
      double[] riders =
          Arrays.stream(logit.riders(responses.today(), law)).map(each -> grown * each).toArray();
      MatrixEstimation estimate = new MatrixEstimation(riders, fitted);
      if (round == ALTERNATIONS || fitted.isEmpty()) {
        return new Found(responses, law, grown, riders, rows, estimate);
      }
      factors = estimate.factors;
    }
  }

  /**
   * What the constant is to meet: the riders, else the counts' sum, else the model's own riders.
   */
  private Row total(Aims aims, List<Expected> today, List<Row> rows) {
    double[] weights = new double[today.size()];
    double sum = 0;
    for (int count : aims.riders().isPresent() ? new int[0] : counts.outermost()) {
      Row row = rows.get(count);
      sum += row.pairs().length > 0 ? row.count() : 0;
      for (int i = 0; i < row.pairs().length; i++) {
        weights[row.pairs()[i]] += row.boardings()[i];
      }
    }
    if (sum == 0) {
      Arrays.setAll(weights, pair -> today.get(pair).rides() ? 1 : 0);
      Law given = new Law(start.getOptOutConstant(), start.getOptOutSpread());
      sum = aims.riders().orElseGet(() -> Arrays.stream(logit.riders(today, given)).sum());
    }
    int[] pairs = IntStream.range(0, weights.length).filter(pair -> weights[pair] > 0).toArray();
    return new Row(
        pairs, IntStream.of(pairs).mapToDouble(pair -> weights[pair]).toArray(), sum, RIDERS_SLACK);
  }

  /** The laws that meet a total. Their elasticities are those of the trips times some factors. */
  private final class Level {
    private final Responses responses;
    private final Row total;
    private final double[] factors;

    Level(Responses responses, Row total, double[] factors) {
      this.responses = responses;
      this.total = total;
      this.factors = factors;
    }

    /** Where nearly all ride, no spread loses enough to a fare. It then takes more trips. */
    double growth(double elasticity) {
      double share = total.count() / total.modeled(logit.reach(responses.today()));
      double least = Math.max(1, share / MOST_SHARE);
      if (start.getDemandIsRiders()) {
        return 1;
      } else if (!hasFares() || elasticity(at(least, leastSpread)) <= elasticity) {
        return least;
      }
      double most = Math.max(least, share / LEAST_SHARE);
      return root(least, most, growth -> elasticity - elasticity(at(growth, leastSpread)));
    }

    Law law(double growth, double elasticity) {
      double spread =
          hasFares()
              ? Math.exp(
                  root(
                      Math.log(leastSpread),
                      Math.log(mostSpread),
                      log -> elasticity(at(growth, Math.exp(log))) - elasticity))
              : start.getOptOutSpread();
      Law law = at(growth, digits(spread, 3));
      return new Law(digits(law.constant(), 5), law.spread());
    }

    private Law at(double growth, double spread) {
      if (start.getDemandIsRiders()) {
        return new Law(0, spread);
      }
      double wanted = total.count() / growth;
      double share = wanted / total.modeled(logit.reach(responses.today()));
      double widest =
          logit.widestSaving(responses.today())
              + spread * OptOutClasses.offset(Math.max(1e-12, Math.min(share, 1 - share) / 2));
      return new Law(
          root(
              -widest,
              widest,
              constant ->
                  total.modeled(logit.riders(responses.today(), new Law(constant, spread)))
                      - wanted),
          spread);
    }

    private double elasticity(Law law) {
      return Responses.fareElasticity(
          logit.kept(responses.today(), responses.dearer(), law, factors));
    }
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

  static double digits(double value, int count) {
    return new BigDecimal(value, new MathContext(count)).doubleValue();
  }
}
