package io.maas.studies.calibration;

import static java.util.stream.Collectors.toMap;

import io.maas.model.text.Numbers;
import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.network.edits.Editor;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.importing.Words;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.studies.calibration.LogitFit.Parameters;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.Edit;
import io.maas.v1.Group;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SupplyChange;
import io.maas.v1.Today;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Finds the settings under which today's network has the observed riders, and loses the observed
 * share of them to a fare. {@link LogitFit} knows no capacities, so each fit is imported and
 * solved, and made again with its aims moved by what the solve missed.
 */
public final class Calibrator {
  /** An import, and what today's network gives in it. */
  private record Trial(CalibrationImport imported, CalibrationResult result, double growth) {}

  private static final int MOST_ROUNDS = 6;

  /**
   * Fitting ends this near the targets, as shares of them. Published elasticities differ by far
   * more.
   */
  private static final double RIDERS_TOLERANCE = 0.01;

  private static final double ELASTICITY_TOLERANCE = 0.05;

  /** An aim moves by at most this factor a round, since full lines answer to none. */
  private static final double LARGEST_STEP = 1.5;

  /** A miss of this many tolerances is a warning. */
  private static final double POOR_FIT = 3;

  /** A model of demand is seldom out by more, so greater growth points to a wrong target. */
  private static final double LIKELY_GROWTH = 2;

  /** More classes are tried while they make no more groups than this. */
  private static final int FEW_GROUPS = 20_000;

  private static final MathContext DIGITS = new MathContext(5);

  private final CalibrationRequest request;
  private final CalibrationImporter importer;
  private final BiFunction<String, ValidScenario, Result> solver;
  private final CalibrationImport start;

  private Calibrator(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver) {
    this.request = request;
    this.importer = importer;
    this.solver = solver;
    start = importer.run(request, List.of());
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

  /** {@code solver} gets the name of a step, and a scenario whose design is pinned. */
  public static Calibrated run(
      CalibrationRequest request,
      CalibrationImporter importer,
      BiFunction<String, ValidScenario, Result> solver) {
    Problems problems = new Problems();
    check(request).forEach(problems::add);
    problems.throwIfErrors();
    return new Calibrator(request, importer, solver).calibrate();
  }

  private Calibrated calibrate() {
    boolean observed = start.getDemandIsRiders();
    Trial best = observed ? new Trial(start, measure("round 1", start).build(), 1) : fit();
    CalibrationResult.Builder result =
        best.result().toBuilder().addAllWarnings(start.getWarningsList());
    if (best.growth() > LIKELY_GROWTH) {
      result.addWarnings(largeGrowth(best.growth()));
    }
    if (!observed && ridersError(best.result()) > POOR_FIT) {
      result.addWarnings(miss("The riders miss their target", best.result()));
    }
    if (elasticityError(best.result()) > POOR_FIT) {
      result.addWarnings(miss("The elasticity misses its target", best.result()));
    }
    return new Calibrated(
        best.imported().getScenario(), result.setImportReport(best.imported().getReport()).build());
  }

  private Trial fit() {
    Scenario base = start.getScenario();
    LogitFit logit = new LogitFit(base, classCounts(base.getGroupsCount()));
    boolean hasTotal = request.hasRiders() || start.getCountsCount() > 0;
    if (logit.reach() == 0) {
      throw missing(
          "No trip has a path over today's lines.",
          "Give a feed and its demand, with 1 among frequency_factors.");
    } else if (!hasFares() && !hasTotal) {
      throw missing(
          "There is nothing to fit: no fare is posted, and no riders are given.",
          "Set fare, or give the riders or the boardings by route.");
    }
    double spread = start.getOptOutSpread();
    double aimedRiders =
        request.hasRiders()
            ? request.getRiders()
            : hasTotal
                ? new CountFit(start.getCountsMap(), Map.of()).counted()
                : logit.riders(start.getOptOutConstant(), spread);
    double aimedElasticity = start.getElasticity();
    Trial best = null;
    for (int round = 1; best == null || (round <= MOST_ROUNDS && error(best) > 1); round++) {
      Parameters found =
          hasFares()
              ? logit.toBoth(aimedRiders, aimedElasticity)
              : logit.toRiders(aimedRiders, spread);
      // With no total to hold, the trips stay and the riders follow.
      Trial trial = tryOut("round " + round, found, hasTotal ? round(found.growth()) : 1);
      best = best == null || error(trial) < error(best) ? trial : best;
      double elasticity = trial.result().getElasticity();
      aimedRiders *= step(1 / ridersRatio(trial.result()));
      aimedElasticity *= step(elasticity < 0 ? start.getElasticity() / elasticity : LARGEST_STEP);
    }
    return best;
  }

  private static double step(double factor) {
    return Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, factor));
  }

  private Trial tryOut(String step, Parameters found, double growth) {
    List<String> fitted =
        List.of(
            // A class at the very margin must not be rounded across it.
            "opt_out_constant=" + Problem.number(Math.ceil(found.constant() * 1e3) / 1e3),
            "opt_out_spread=" + Problem.number(found.spread()),
            "opt_out_classes=" + found.classes(),
            "demand_factor=" + Problem.number(round(start.getDemandFactor() * growth)));
    CalibrationImport imported = importer.run(request, fitted);
    return new Trial(imported, measure(step, imported).addAllFitted(fitted).build(), growth);
  }

  private CalibrationResult.Builder measure(String step, CalibrationImport imported) {
    CalibrationResult.Builder today =
        solve(step, imported.getScenario(), List.of())
            .setTargetElasticity(start.getElasticity())
            .putAllCounts(start.getCountsMap());
    if (request.hasRiders()) {
      today.setTargetRiders(request.getRiders());
    }
    if (hasFares()) {
      Edit dearer =
          Edit.newBuilder()
              .setScale(SupplyChange.newBuilder().setPostedFare(LogitFit.HIGHER_FARES))
              .build();
      double kept =
          today.getRiders() > 0
              ? solve(step + "/dearer", imported.getScenario(), List.of(dearer)).getRiders()
                  / today.getRiders()
              : 1;
      today.setElasticity((kept - 1) / (LogitFit.HIGHER_FARES - 1));
    }
    return today;
  }

  private CalibrationResult.Builder solve(String step, Scenario scenario, List<Edit> edits) {
    Edit today = Edit.newBuilder().setToday(Today.getDefaultInstance()).build();
    Problems problems = new Problems();
    Scenario edited =
        Editor.apply(scenario, Stream.concat(edits.stream(), Stream.of(today)).toList(), problems);
    problems.throwIfErrors();
    return ridership(edited, solver.apply(step, ValidScenario.of(edited)));
  }

  /** Who rides the lines. Travelers who only walk are no riders. */
  private static CalibrationResult.Builder ridership(Scenario scenario, Result result) {
    Map<String, TransitLink> links =
        scenario.getTransitLinksList().stream().collect(toMap(TransitLink::getId, link -> link));
    double riders = 0;
    double revenue = 0;
    Map<String, Double> boardings = new TreeMap<>();
    for (Path path : result.getPathsList()) {
      List<TransitLink> used =
          path.getLegsList().stream()
              .map(leg -> links.get(leg.getLink()))
              .filter(Objects::nonNull)
              .toList();
      riders += used.isEmpty() ? 0 : path.getFlow();
      revenue += path.getFlow() * used.stream().mapToDouble(TransitLink::getPostedFare).sum();
      used.stream()
          .filter(TransitLink::getBoarding)
          .forEach(link -> boardings.merge(link.getLine(), path.getFlow(), Double::sum));
    }
    long full =
        result.getOpenLinksList().stream().filter(open -> open.getCapacityPrice() > 0).count();
    return CalibrationResult.newBuilder()
        .setRiders(riders)
        .setRevenue(revenue)
        .putAllBoardings(boardings)
        .setFullLinks((int) full);
  }

  private boolean hasFares() {
    return start.getScenario().getTransitLinksList().stream()
        .anyMatch(link -> link.getPostedFare() > 0);
  }

  /** In tolerances, like the next two. */
  private static double error(Trial trial) {
    return Math.max(ridersError(trial.result()), elasticityError(trial.result()));
  }

  private static double ridersError(CalibrationResult result) {
    return Math.abs(ridersRatio(result) - 1) / RIDERS_TOLERANCE;
  }

  private static double elasticityError(CalibrationResult result) {
    return result.hasElasticity()
        ? Math.abs(result.getElasticity() / result.getTargetElasticity() - 1) / ELASTICITY_TOLERANCE
        : 0;
  }

  /** The solve's over the observed. */
  private static double ridersRatio(CalibrationResult result) {
    if (result.hasTargetRiders()) {
      return result.getRiders() / result.getTargetRiders();
    }
    CountFit fit = CountFit.of(result);
    return fit.counts().isEmpty() ? 1 : fit.modeled() / fit.counted();
  }

  private ImportIssue largeGrowth(double growth) {
    double trips = start.getScenario().getGroupsList().stream().mapToDouble(Group::getDemand).sum();
    String text =
        "The targets need %s times the trips, %s in place of %s (demand_factor), so a plan may"
            + " win riders who do not exist. Check that the riders are for time_window.%s";
    String lowFare = " A low fare loses few riders: check it, or give an elasticity nearer to 0.";
    return warning(
        "LARGE_GROWTH",
        text.formatted(
            Numbers.tenths(growth),
            Numbers.people(growth * trips),
            Numbers.people(trips),
            hasFares() ? lowFare : ""));
  }

  private static ImportIssue miss(String what, CalibrationResult result) {
    String why =
        result.getFullLinks() > 0
            ? ", with "
                + Words.count(result.getFullLinks(), "full link")
                + ". Check that the riders are for time_window, and the vehicles' capacities."
            : ". Few pairs move in large steps, so raise opt_out_classes.";
    return warning("TARGET_MISSED", what + why);
  }

  private static ImportIssue warning(String reason, String text) {
    return ImportIssue.newBuilder()
        .setKind(ImportIssueKind.IMPORT_ISSUE_KIND_WARNING)
        .setReason(reason)
        .setCount(1)
        .setDescription(text)
        .build();
  }

  private static BadInputException missing(String complaint, String fix) {
    return new Problems().fatal(Problem.of(Kind.MISSING, complaint, fix));
  }

  /** As set, or else more than is usual where the pairs are few. */
  private List<Integer> classCounts(int pairs) {
    return start.getOptOutClasses() > 1
        ? List.of(start.getOptOutClasses())
        : Stream.iterate(
                OptOutClasses.USUAL,
                count ->
                    count == OptOutClasses.USUAL
                        || (count <= OptOutClasses.MOST && count * pairs <= FEW_GROUPS),
                count -> 2 * count)
            .toList();
  }

  private static double round(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
