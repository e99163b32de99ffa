package io.maas.network.input;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.apiguardian.api.API;

/** An input that cannot be used, with everything that is wrong with it. */
@API(status = API.Status.MAINTAINED)
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> errors;
  private final int errorCount;

  BadInputException(Problems problems) {
    super(problems.errors().stream().map(Problem::description).collect(joining("\n")));
    errors = problems.errors();
    errorCount = problems.errorCount();
  }

  public List<Problem> errors() {
    return errors;
  }

  /** Listed or not. */
  public int errorCount() {
    return errorCount;
  }
}
