package io.maas.studies;

import io.maas.model.StopSignal;
import io.maas.model.text.Numbers;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.tables.FiveTableLabels;
import io.maas.orchestrator.settings.Settings;
import io.maas.reports.plan.Baseline;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Plan;
import io.maas.reports.whatif.Case;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.Sweep;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.calibration.CalibrationImporter;
import io.maas.studies.calibration.DayCalibrator;
import io.maas.studies.hold.HeldPlan;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.Edits;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.SweepDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apiguardian.api.API;

/**
 * What a user asks for, composed of solves. Bad input gives a {@link
 * io.maas.network.input.BadInputException}, and what the runner throws passes through.
 */
@API(status = API.Status.MAINTAINED)
public final class Studies {
  /** Of a time limit, the most that goes to today's network. */
  private static final double TODAYS_SHARE = 0.25;

  /** Where it takes more than this share, the plan would seem to stop early unless told. */
  private static final double NOTICED_SHARE = 0.1;

  private final SolveRunner runner;
  private final SolveOptions options;
  private final StopSignal stop;
  private final StudyListener listener;
  private final WarmStart warmStart;

  public Studies(SolveRunner runner, SolveOptions options) {
    this(runner, options, StopSignal.NEVER, StudyListener.NONE);
  }

  /**
   * {@code options} hold for each solve. After {@code stop}, one solve gives its best answer so
   * far, and a comparison or a sweep the steps that it has finished.
   */
  public Studies(
      SolveRunner runner, SolveOptions options, StopSignal stop, StudyListener listener) {
    this.runner = runner;
    this.options = options;
    this.stop = stop;
    this.listener = listener;
    warmStart = new WarmStart(runner, options, stop, listener);
  }

  /**
   * Solves {@code planned}, and sets it against today's network if {@code unedited} knows that. The
   * two share the time limit. Where several fares are equally good, those nearest today's are
   * taken.
   */
  public Change solve(ValidScenario unedited, ValidScenario planned) {
    Baseline baseline = baseline(unedited, planned, todaysOptions());
    ValidScenario scenario = planned;
    SolveOptions.Builder rest = options.toBuilder();
    if (baseline.today().isPresent()) {
      Result today = baseline.today().get().result();
      double limit = timeLimit();
      rest.setTimeLimit(Math.max(TODAYS_SHARE * limit, limit - today.getStatistics().getSeconds()));
      if (rest.getTimeLimit() < (1 - NOTICED_SHARE) * limit) {
        listener.notice(
            "That leaves "
                + Numbers.tenths(rest.getTimeLimit())
                + " s of the time limit for the plan.");
      }
      scenario = BaseFares.added(today, planned);
    }
    return change(
        baseline, planned, runner.run(new Solve(Solve.PLAN, scenario, rest.build()), stop));
  }

  /**
   * Keeps the design and the published fares of {@code result}, an answer to {@code planned}, in a
   * market with other demand or costs. The new result's {@code hold} says who rides then, and which
   * operators cover their costs.
   */
  public Change hold(ValidScenario planned, Result result, ValidScenario market) {
    HeldPlan held = new HeldPlan(planned, result, market);
    ValidScenario scenario = held.scenario();
    SolveOptions given = todaysOptions().toBuilder().setTimeLimit(timeLimit()).build();
    Result solved = runner.run(new Solve(Solve.PLAN, scenario, given), stop);
    return new Change(
        new Plan(scenario.network(), held.withAccounts(solved)), Optional.empty(), Change.TODAY);
  }

  /** For a result that is solved already. Only today's network is solved, at the result's split. */
  public Change againstToday(ValidScenario unedited, ValidScenario solved, Result result) {
    SolveOptions beside =
        Baseline.optionsBeside(result).toBuilder().setTimeLimit(timeLimit()).build();
    return baseline(unedited, solved, beside).change(solved, result);
  }

  /** The same from a stored result of the step {@link Solve#TODAY}, if there was one. */
  public static Change againstToday(
      ValidScenario unedited, ValidScenario solved, Result result, Optional<Result> today) {
    SolveRunner stored =
        (solve, cancel) -> today.orElseThrow(() -> new IllegalStateException("It is not stored."));
    return new Studies(stored, SolveOptions.getDefaultInstance())
        .againstToday(unedited, solved, result);
  }

  /**
   * Solves the base, and then each variant from the base's design and fares. Edits that do not fit
   * the base are refused before anything is solved.
   *
   * @return empty if it was stopped before two cases were solved
   */
  public Optional<Comparison> compare(
      String baseLabel, ValidScenario base, List<Variant> variants) {
    variants.forEach(variant -> variant.edits().checkOn(base));
    List<Case> cases = new ArrayList<>();
    int count = variants.size() + 1;
    for (int i = 0; i < count && !stop.isRaised(); i++) {
      String label = i == 0 ? baseLabel : variants.get(i - 1).label();
      listener.notice("Solving " + label + " (" + (i + 1) + " of " + count + ")");
      ValidScenario scenario = i == 0 ? base : edit(i, base, variants.get(i - 1).edits());
      Result neighbor = i == 0 ? Result.getDefaultInstance() : cases.get(0).result();
      Result result = warmStart.solve(String.valueOf(i), neighbor, scenario);
      if (WarmStart.wasCancelled(result)) {
        break;
      }
      Edits edits = i == 0 ? Edits.getDefaultInstance() : variants.get(i - 1).edits().edits();
      Plan plan = new Plan(scenario.network(), result);
      Step step = new Step(i, label, edits, new Change(plan, Optional.empty(), Change.TODAY));
      cases.add(step.asCase());
      listener.solved(step);
    }
    if (cases.size() < count) {
      listener.notice("Stopped after " + cases.size() + " of " + count + " solves.");
    }
    return cases.size() > 1 ? Optional.of(compare(cases)) : Optional.empty();
  }

  /** Sets two or more solved cases side by side, each against the first. */
  public static Comparison compare(List<Case> cases) {
    return new Comparison(Case.named(cases));
  }

  /** A result with its scenario, as a case to compare. */
  public static Case caseOf(String label, Optional<ValidScenario> scenario, Result result) {
    return new Case(label, result, scenario.map(solved -> new Plan(solved.network(), result)));
  }

  /** Solves the base at each value of one number of some edits, and sets each against today. */
  public Sweep sweep(ValidScenario base, SweepDefinition definition) {
    return sweep(SweepPlan.of(base, definition), sweep -> {});
  }

  /** The same, telling {@code soFar} of the sweep after each value. */
  public Sweep sweep(SweepPlan plan, Consumer<Sweep> soFar) {
    Baseline baseline = baseline(plan.base(), plan.base(), todaysOptions());
    Sweep sweep = new Sweep(plan.name(), plan.varied(), plan.size(), baseline.today());
    IntFunction<ValidScenario> scenarios =
        i -> {
          listener.notice(
              "Solving at " + plan.label(i) + " (" + (i + 1) + " of " + plan.size() + ")");
          return edit(i, plan.base(), plan.editsAt(i));
        };
    Consumer<SweepSolves.Solved> record =
        solved -> {
          int i = solved.index();
          Change change = change(baseline, solved.scenario(), solved.result());
          sweep.add(plan.value(i), change.plan());
          soFar.accept(sweep);
          listener.solved(new Step(i, plan.label(i), plan.editsAt(i).edits(), change));
        };
    SweepSolves solves = new SweepSolves(plan.size(), scenarios, stop, record);
    if (plan.atOnce() > 1) {
      solves.sideBySide(plan.atOnce(), runner, options);
    } else {
      solves.inTurn(warmStart);
    }
    return sweep;
  }

  /**
   * Finds the settings under which today's network has the observed riders, and loses the observed
   * share of them to a fare. Of the options, only the time limit counts.
   *
   * @throws java.util.concurrent.CancellationException if it is stopped
   */
  public Calibrated calibrate(CalibrationRequest request, CalibrationImporter importer) {
    SolveOptions given =
        SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING).setTimeLimit(timeLimit()).build();
    return DayCalibrator.run(
        request,
        importer,
        (step, today) -> {
          Result result = runner.run(new Solve(step, today, given), stop);
          stop.throwIfRaised();
          return result;
        },
        (step, done) -> {
          stop.throwIfRaised();
          listener.progressed(step, done);
        });
  }

  private ValidScenario edit(int index, ValidScenario base, EditsFile edits) {
    EditsFile.Edited edited = edits.applyTo(base);
    listener.edited(index, edited);
    return edited.scenario();
  }

  private static Change change(Baseline baseline, ValidScenario solved, Result result) {
    return baseline.change(
        solved,
        FiveTableLabels.of(solved.scenario())
            .map(labels -> labels.withNotes(result))
            .orElse(result));
  }

  /** Today's design is given, so only its flows and fares are sought, with no budget or target. */
  private SolveOptions todaysOptions() {
    return options.toBuilder()
        .setGoal(Goal.GOAL_MATCHING)
        .clearSubsidyBudget()
        .clearObjectiveTarget()
        .setTimeLimit(TODAYS_SHARE * timeLimit())
        .build();
  }

  private Baseline baseline(ValidScenario unedited, ValidScenario planned, SolveOptions given) {
    return Baseline.of(
        unedited,
        planned,
        today -> {
          listener.notice("Evaluating today's network");
          return runner.run(new Solve(Solve.TODAY, today, given), stop);
        },
        warning -> listener.notice("warning: " + warning));
  }

  private double timeLimit() {
    return Settings.of(options).timeLimit();
  }
}
