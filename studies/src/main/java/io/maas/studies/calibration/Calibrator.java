package io.maas.studies.calibration;

import io.maas.model.text.Labels;
import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.studies.calibration.DemandFit.Aims;
import io.maas.studies.calibration.DemandFit.Found;
import io.maas.studies.calibration.TodaysSolves.Ridership;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.Group;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Finds the settings under which today's network has the observed riders, who answer to fares and
 * to frequency as real ones do. {@link DemandFit} knows no capacities and no classes, so each fit
 * is imported and solved, and made again with its aims moved by what the solve missed.
 */
public final class Calibrator {
  /** A fit, its import, and what today's network gives in that. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Trial(
      Found found,
      CalibrationImport imported,
      CalibrationResult result,
      Ridership today,
      double[] counted) {}

  private static final int MOST_ROUNDS = 4;

  /** Fitting ends this near the targets, as shares of them. */
  private static final double RIDERS_TOLERANCE = 0.01;

  private static final double COUNT_TOLERANCE = 0.04;
  private static final double ELASTICITY_TOLERANCE = 0.08;

  /** A round that takes less than this share off the error is the last. */
  private static final double LEAST_GAIN = 0.1;

  /** An aim moves by at most this factor a round, since full lines answer to none. */
  private static final double LARGEST_STEP = 1.5;

  /** Few pairs move in large steps, so they get more classes, as far as about so many groups. */
  private static final int FEW_GROUPS = 5_000;

  private static final int MOST_CLASSES = 40;

  private final CalibrationRequest request;
  private final CalibrationImporter importer;
  private final TodaysSolves solves;
  private final ObjDoubleConsumer<String> progress;
  private final CalibrationImport start;
  private final boolean estimates;
  private final DemandFit fit;

  private Calibrator(
      CalibrationRequest request,
      CalibrationImport start,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver,
      ObjDoubleConsumer<String> progress) {
    this.request = request;
    this.importer = importer;
    this.progress = progress;
    solves = new TodaysSolves(solver);
    this.start = start;
    estimates = start.getBoardingCountsCount() > 0 && !request.getCompareOnly();
    progress.accept("Assigning today's trips", done(1, 0));
    fit = new DemandFit(start, estimates);
  }

  /** What is wrong with the targets, which can be told without importing. */
  public static List<Problem> check(CalibrationRequest request) {
    double riders = request.getRiders();
    if (!request.hasRiders() || (riders > 0 && riders <= Limits.AMOUNT)) {
      return List.of();
    }
    String value = Problem.number(riders);
    return List.of(
        new Problem(
            Kind.OUT_OF_RANGE,
            "riders",
            Problem.NO_LINE,
            value,
            "There are " + value + " riders.",
            "Give a number above 0."));
  }

  /**
   * Calibrates one window.
   *
   * @param start what the importer gives with nothing fitted
   * @param solver gets the name of a step, and a scenario whose design is pinned
   * @param progress gets each step in a few words, and about the share of the work that is done
   */
  static Calibrated run(
      CalibrationRequest request,
      CalibrationImport start,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver,
      ObjDoubleConsumer<String> progress) {
    return new Calibrator(request, start, importer, solver, progress).calibrate();
  }

  private Calibrated calibrate() {
    if (start.getScenario().getTodayCount() == 0 || !fit.hasRiders()) {
      throw missing(
          "No trip has a path over today's lines.",
          "Give a feed and its demand, with 1 among frequency_factors.");
    } else if (!fit.hasFares() && !hasTotal() && !start.getDemandIsRiders()) {
      throw missing(
          "There is nothing to fit: no fare is posted, and no riders are given.",
          "Set fare, or give the riders or the boardings by route.");
    }
    Aims aims =
        new Aims(
            request.hasRiders() ? OptionalDouble.of(request.getRiders()) : OptionalDouble.empty(),
            fit.counts.values,
            start.getElasticity(),
            start.getFrequencyElasticity());
    Trial best = tryOut(1, aims);
    for (int round = 2; round <= MOST_ROUNDS && error(best) > 1; round++) {
      aims = corrected(aims, best);
      Trial trial = tryOut(round, aims);
      boolean gains = error(trial) < (1 - LEAST_GAIN) * error(best);
      best = error(trial) < error(best) ? trial : best;
      if (!gains) {
        break;
      }
    }
    return new Calibrated(best.imported().getScenario(), describe(best));
  }

  private CalibrationResult describe(Trial best) {
    CalibrationResult.Builder result =
        best.result().toBuilder().addAllWarnings(start.getWarningsList());
    FitQuality quality = new FitQuality(fit.counts, best.found(), estimates);
    quality.compare(
        best.counted(),
        result,
        share -> progress.accept("Leaving out each route's count", 0.95 + 0.05 * share));
    FitWarnings warnings = new FitWarnings(result, new Labels(start.getScenario()));
    warnings.growth(best.found(), fit.logit.pairs.stream().mapToDouble(Group::getDemand).sum());
    if (estimates) {
      result.setTableChange(
          quality.tableChange(fit.logit.pairs, start.getScenario(), start.getDemandIsRiders()));
      warnings.counts(best.today().fullLines());
    }
    warnings.targets(Math.abs(totalRatio(best) - 1), estimates);
    return result.setImportReport(best.imported().getReport()).build();
  }

  private boolean hasTotal() {
    return request.hasRiders() || start.getBoardingCountsCount() > 0;
  }

  /** Most calibrations take one round, so each gets two thirds of what is left. */
  private static double done(int round, double ofRound) {
    double left = 0.8 / Math.pow(3, round - 1);
    return 0.95 - left + ofRound * left * 2 / 3;
  }

  private Trial tryOut(int round, Aims aims) {
    Found found = fit.to(aims, share -> progress.accept("Fitting", done(round, 0.3 * share)));
    List<String> fitted = settings(found);
    progress.accept("Importing the fit", done(round, 0.3));
    CalibrationImport imported = importer.run(request, fitted);
    Scenario scenario = imported.getScenario();
    String step = "round " + round;
    progress.accept("Solving today's network", done(round, 0.5));
    Ridership today = solves.solve(step, scenario, List.of());
    CalibrationResult.Builder result =
        today.totals().toBuilder().addAllFitted(fitted).setTargetElasticity(start.getElasticity());
    double riders = result.getRiders();
    if (request.hasRiders()) {
      result.setTargetRiders(request.getRiders());
    }
    if (fit.hasFares()) {
      progress.accept("Solving at higher fares", done(round, 0.7));
      result.setElasticity(
          Responses.fareElasticity(
              riders > 0 ? solves.ridersAtHigherFares(step, scenario) / riders : 1));
    }
    progress.accept("Solving at half the service", done(round, 0.85));
    result.setFrequencyElasticity(
        Responses.frequencyElasticity(
            riders > 0 ? solves.ridersAtHalfTheService(step, scenario) / riders : 1));
    if (start.hasFrequencyElasticity()) {
      result.setTargetFrequencyElasticity(start.getFrequencyElasticity());
    }
    return new Trial(found, imported, result.build(), today, fit.counts.measure(today.boardings()));
  }

  private List<String> settings(Found found) {
    List<String> fitted = new ArrayList<>();
    fitted.add("fitted_to=" + (estimates ? "counts" : hasTotal() ? "riders" : "elasticities"));
    if (!start.getDemandIsRiders()) {
      fitted.add(setting("opt_out_constant", found.law().constant()));
      fitted.add(setting("demand_factor", start.getDemandFactor() * found.growth()));
    }
    fitted.add(setting("opt_out_spread", found.law().spread()));
    int usual =
        Math.max(OptOutClasses.USUAL, Math.min(MOST_CLASSES, FEW_GROUPS / fit.logit.pairs.size()));
    fitted.add(
        setting(
            "opt_out_classes", start.getOptOutClasses() > 1 ? start.getOptOutClasses() : usual));
    fitted.add(setting("no_car_share", start.getNoCarShare()));
    if (start.hasFrequencyElasticity()) {
      Study waits = found.responses().study();
      fitted.add(setting("wait_exponent", waits.getWaitExponent()));
      fitted.add(setting("timed_headway", waits.getTimedHeadway()));
    }
    double[] logs = found.estimate().logFactors.clone();
    int counts = estimates ? fit.counts.places.size() : 0;
    int row = counts;
    for (List<Integer> parts : estimates ? fit.counts.partedRoutes() : List.<List<Integer>>of()) {
      for (int part : parts) {
        logs[part] += logs[row];
      }
      row++;
    }
    fitted.add(setting("trip_factor", logs.length > row ? Math.exp(logs[row]) : 1));
    Map<String, Double> factors = new TreeMap<>();
    for (int count = 0; count < counts; count++) {
      if (logs[count] != 0) {
        factors.merge(fit.counts.places.get(count).name(), logs[count], Double::sum);
      }
    }
    factors.forEach((name, log) -> fitted.add(setting(name + ".trip_factor", Math.exp(log))));
    return fitted;
  }

  private static String setting(String key, double value) {
    return key + "=" + Problem.number(DemandFit.digits(value, 5));
  }

  private Aims corrected(Aims aims, Trial trial) {
    CalibrationResult result = trial.result();
    double total = step(1, totalRatio(trial));
    double[] counts =
        IntStream.range(0, aims.counts().length)
            .mapToDouble(
                count ->
                    aims.counts()[count]
                        * (estimates
                            ? step(attainable(trial, count), trial.counted()[count])
                            : total))
            .toArray();
    return new Aims(
        aims.riders().isPresent()
            ? OptionalDouble.of(aims.riders().getAsDouble() * total)
            : aims.riders(),
        counts,
        aims.fareElasticity() * step(-result.getTargetElasticity(), -result.getElasticity()),
        aims.frequencyElasticity()
            * step(result.getTargetFrequencyElasticity(), result.getFrequencyElasticity()));
  }

  private static double step(double wanted, double found) {
    return found > 0
        ? Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, wanted / found))
        : LARGEST_STEP;
  }

  /** A count, less what the estimation itself could not meet of it. No further round mends that. */
  private double attainable(Trial trial, int count) {
    MatrixEstimation.Row row = trial.found().rows().get(count);
    return row.count() > 0
        ? fit.counts.values[count] * row.modeled(trial.found().estimate().riders) / row.count()
        : trial.counted()[count];
  }

  /** The largest miss, in tolerances. */
  private double error(Trial trial) {
    CalibrationResult result = trial.result();
    double error =
        Math.abs(totalRatio(trial) - 1) / (estimates ? COUNT_TOLERANCE : RIDERS_TOLERANCE);
    if (result.hasElasticity()) {
      error =
          Math.max(
              error,
              Math.abs(result.getElasticity() / result.getTargetElasticity() - 1)
                  / ELASTICITY_TOLERANCE);
    }
    if (result.hasTargetFrequencyElasticity()) {
      double miss = result.getFrequencyElasticity() / result.getTargetFrequencyElasticity() - 1;
      error = Math.max(error, Math.abs(miss) / ELASTICITY_TOLERANCE);
    }
    for (int count : estimates ? fit.counts.outermost() : new int[0]) {
      double wanted = attainable(trial, count);
      double allowed = Math.max(CountFit.FEW_BOARDINGS, COUNT_TOLERANCE * wanted);
      error = Math.max(error, Math.abs(trial.counted()[count] - wanted) / allowed);
    }
    return error;
  }

  /**
   * The solve's over the observed: of the riders, or else of counts that are fitted only in sum.
   */
  private double totalRatio(Trial trial) {
    if (request.hasRiders()) {
      return trial.result().getRiders() / request.getRiders();
    } else if (estimates || start.getDemandIsRiders()) {
      return 1;
    }
    int[] ridden =
        IntStream.of(fit.counts.outermost())
            .filter(count -> trial.found().rows().get(count).pairs().length > 0)
            .toArray();
    double counted = IntStream.of(ridden).mapToDouble(count -> fit.counts.values[count]).sum();
    return counted > 0
        ? IntStream.of(ridden).mapToDouble(count -> trial.counted()[count]).sum() / counted
        : 1;
  }

  private static BadInputException missing(String complaint, String fix) {
    return new Problems().fatal(Problem.of(Kind.MISSING, complaint, fix));
  }
}
