package io.maas.network.input;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.apiguardian.api.API;

/** An input that cannot be used, with everything that is wrong with it. */
@API(status = API.Status.MAINTAINED)
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Up to this many like errors are each said, since each has its own value and fix. */
  private static final int FEW = 3;

  private final transient Tally tally;
  private final transient List<Problem> errors;
  private final transient List<Tally.Said> summary;
  private final int errorCount;

  BadInputException(Tally tally) {
    this(tally, tally.byKind(FEW));
  }

  private BadInputException(Tally tally, List<Tally.Said> summary) {
    super(summary.stream().map(said -> said.problem().description()).collect(joining("\n")));
    this.tally = tally;
    this.summary = List.copyOf(summary);
    errors = tally.listed();
    errorCount = tally.count();
  }

  Tally tally() {
    return tally;
  }

  /** The errors for people to read: each kind once, with its count and its first places. */
  public List<Tally.Said> summary() {
    return summary;
  }

  public List<Problem> errors() {
    return errors;
  }

  /** Listed or not. */
  public int errorCount() {
    return errorCount;
  }
}
