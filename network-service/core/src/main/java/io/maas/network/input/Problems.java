package io.maas.network.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** Gathers the problems of one input, so that they are all reported at once. */
@API(status = API.Status.MAINTAINED)
public final class Problems {
  /** Errors and warnings beyond this many each are only counted, which bounds time and memory. */
  public static final int MOST_LISTED = 1000;

  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private int errorCount;
  private int warningCount;

  public void add(Problem problem) {
    add(problem.kind(), () -> problem);
  }

  /** Counts a problem, and words it only if it will be listed. */
  public void add(Problem.Kind kind, Supplier<Problem> problem) {
    if (kind.isWarning()) {
      if (warningCount++ < MOST_LISTED) {
        warnings.add(problem.get());
      }
    } else if (errorCount++ < MOST_LISTED) {
      errors.add(problem.get());
    }
  }

  /** Runs a step that reads one file, and keeps its problems under that file's name. */
  public <T> T inFile(String name, Function<Problems, T> step) {
    Problems own = new Problems();
    T outcome;
    try {
      outcome = step.apply(own);
    } catch (BadInputException e) {
      e.errors().forEach(error -> add(error.inFile(name)));
      errorCount += e.errorCount() - e.errors().size();
      throw new BadInputException(this);
    }
    own.errors.forEach(error -> add(error.inFile(name)));
    own.warnings.forEach(warning -> add(warning.inFile(name)));
    errorCount += own.errorCount - own.errors.size();
    warningCount += own.warningCount - own.warnings.size();
    return outcome;
  }

  /** Rewrites each listed problem, as to give it a line. */
  public void replaceAll(UnaryOperator<Problem> rewrite) {
    errors.replaceAll(rewrite);
    warnings.replaceAll(rewrite);
  }

  public List<Problem> errors() {
    return List.copyOf(errors);
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  /** Listed or not. */
  public int errorCount() {
    return errorCount;
  }

  /** Listed or not. */
  public int warningCount() {
    return warningCount;
  }

  public void throwIfErrors() {
    if (errorCount > 0) {
      throw new BadInputException(this);
    }
  }

  /** Adds an error after which nothing more can be read, for the caller to throw. */
  public BadInputException fatal(Problem problem) {
    errorCount++;
    errors.add(problem);
    return new BadInputException(this);
  }
}
