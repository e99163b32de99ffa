package io.maas;

import io.maas.model.StopSignal;
import io.maas.network.ScenarioSource;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonReader;
import io.maas.orchestrator.quote.Quoter;
import io.maas.pricing.verify.Verifier;
import io.maas.reports.gtfs.PlanFeed;
import io.maas.studies.SolveRunner;
import io.maas.studies.Studies;
import io.maas.studies.files.Feeds;
import io.maas.studies.settlement.Settler;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.Verification;
import java.nio.file.Path;
import java.util.List;

/**
 * Imports, edits, solves, studies and reports in this process. Several solves may run at once.
 *
 * <pre>{@code
 * ValidScenario city = Maas.read(Path.of("city.json"));
 * ValidScenario leaner = Maas.edit(city, Maas.readEdits(Path.of("budget.json")));
 * Change plan = Maas.studies(SolveOptions.newBuilder().setGap(0.01).build()).solve(city, leaner);
 * Outputs.of(plan).writeTo(Path.of("plan"));
 * }</pre>
 */
public final class Maas {
  /** A result lists paths leg by leg, so it may be far larger than its scenario. */
  private static final int RESULT_BYTES = 1 << 30;

  private static final int RESULT_ENTRIES = 50_000_000;

  private Maas() {}

  /**
   * Reads a JSON file, a folder of tables, or the folder that an import wrote.
   *
   * @throws BadInputException with each error, its place and its fix
   */
  public static ValidScenario read(Path path) {
    return ScenarioSource.at(path).read();
  }

  /**
   * Reads a {@code result.json}.
   *
   * @throws BadInputException if it is none
   */
  public static Result readResult(Path file) {
    return readResult(file, new Problems());
  }

  /** The same, with its warnings added to {@code problems}. */
  public static Result readResult(Path file, Problems problems) {
    String text = TextDecoder.decode(InputFiles.read(file, RESULT_BYTES), problems);
    Result.Builder result = Result.newBuilder();
    JsonReader.read(text, result, RESULT_ENTRIES, problems);
    problems.throwIfErrors();
    return result.build();
  }

  /**
   * Reads a file of what-if edits. {@link EditsFile#of} takes edits that were built in code.
   *
   * @throws BadInputException if it is none
   */
  public static EditsFile readEdits(Path file) {
    return EditsFile.read(file);
  }

  /**
   * The scenario after the edits. {@link EditsFile#applyTo} gives their warnings too.
   *
   * @throws BadInputException if they do not fit it
   */
  public static ValidScenario edit(ValidScenario base, EditsFile edits) {
    return edits.applyTo(base).scenario();
  }

  /** An import of feeds, road networks, trips, zones and settings, as files or folders. */
  public static Import importing(List<Path> inputs) {
    return new Import(inputs, List.of(), step -> {});
  }

  /** Plans against today, comparisons and sweeps, each solve on every core of the machine. */
  public static Studies studies(SolveOptions options) {
    return new Studies(runner(Runtime.getRuntime().availableProcessors()), options);
  }

  /** Solves in this process, for {@link Studies} that are to be watched or stopped. */
  public static SolveRunner runner(int threads) {
    return (solve, cancel) -> solver(solve.scenario(), solve.options(), threads).run(cancel);
  }

  /**
   * The routes that a result of this scenario runs, as a GTFS feed.
   *
   * @throws BadInputException if the scenario has no timetable, or no route runs
   */
  public static PlanFeed feed(ValidScenario scenario, Result result) {
    return Feeds.of(scenario.scenario(), result);
  }

  /**
   * Validates and solves a scenario that was built in code.
   *
   * @throws BadInputException if the scenario is not valid
   */
  public static Result solve(Scenario scenario, SolveOptions options) {
    return solve(ValidScenario.of(scenario), options);
  }

  /** Solves on every core of the machine. See {@link #solver} for what it may throw. */
  public static Result solve(ValidScenario scenario, SolveOptions options) {
    int threads = Runtime.getRuntime().availableProcessors();
    return solver(scenario, options, threads).run(StopSignal.NEVER);
  }

  /**
   * Prepares a solve that can be watched and cancelled. Running it throws {@link
   * io.maas.orchestrator.OverBudgetException} if no answer is found within a subsidy budget.
   *
   * @throws IllegalArgumentException if an option is out of range, or there is no thread
   */
  public static Solver solver(ValidScenario scenario, SolveOptions options, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "The number of threads is " + threads + ". Give 1 or more.");
    }
    return new LocalSolver(scenario, options, threads);
  }

  /**
   * Prepares quotes from a result of this scenario. Keep the quoter: making it takes far longer
   * than a quote.
   *
   * @throws IllegalArgumentException if the result has no published outcome, or is a fallback
   */
  public static Quoter quoter(ValidScenario scenario, Result result) {
    return Quoter.of(scenario.network(), result);
  }

  /**
   * Prepares to settle lists of trips that were sold under a result of this scenario.
   *
   * @throws IllegalArgumentException as {@link #quoter} does
   */
  public static Settler settler(ValidScenario scenario, Result result) {
    return Settler.of(quoter(scenario, result));
  }

  /** Checks a result against its scenario, with code that the solver does not share. */
  public static Verification verify(Scenario scenario, Result result) {
    return Verifier.verify(scenario, result);
  }
}
