package io.maas.network.input;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** Gathers the problems of one input, so that they are all reported at once. */
@API(status = API.Status.MAINTAINED)
public final class Problems {
  /** Errors and warnings beyond this many each are only counted, which bounds the memory. */
  public static final int MOST_LISTED = 1000;

  private final Tally errors = new Tally();
  private final Tally warnings = new Tally();

  public void add(Problem problem) {
    add(problem.kind(), () -> problem);
  }

  /** Counts a problem, and words it unless there is a flood of them. */
  public void add(Problem.Kind kind, Supplier<Problem> problem) {
    (kind.isWarning() ? warnings : errors).add(problem);
  }

  /** Runs a step that reads one file, and keeps its problems under that file's name. */
  public <T> T inFile(String name, Function<Problems, T> step) {
    Problems own = new Problems();
    T outcome;
    try {
      outcome = step.apply(own);
    } catch (BadInputException e) {
      errors.addAll(e.tally(), name);
      throw new BadInputException(errors);
    }
    errors.addAll(own.errors, name);
    warnings.addAll(own.warnings, name);
    return outcome;
  }

  /** Rewrites each listed problem, as to give it a line. */
  public void replaceAll(UnaryOperator<Problem> rewrite) {
    errors.replaceAll(rewrite);
    warnings.replaceAll(rewrite);
  }

  public List<Problem> errors() {
    return errors.listed();
  }

  public List<Problem> warnings() {
    return warnings.listed();
  }

  /** Listed or not. */
  public int errorCount() {
    return errors.count();
  }

  /** Listed or not. */
  public int warningCount() {
    return warnings.count();
  }

  public void throwIfErrors() {
    if (errors.count() > 0) {
      throw new BadInputException(errors);
    }
  }

  /** Adds an error after which nothing more can be read, for the caller to throw. */
  public BadInputException fatal(Problem problem) {
    errors.add(problem);
    return new BadInputException(errors);
  }
}
