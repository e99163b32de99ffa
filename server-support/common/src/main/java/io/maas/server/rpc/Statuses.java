package io.maas.server.rpc;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import com.google.rpc.BadRequest.FieldViolation;
import com.google.rpc.RetryInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Errors as gRPC statuses, with field violations in a {@code google.rpc.BadRequest} (AIP-193). */
public final class Statuses {
  /**
   * Clients drop trailers over 8 KiB. Violations grow by a third there, and text up to threefold.
   */
  private static final int VIOLATION_BYTES = 3500;

  private static final int DESCRIPTION_BYTES = 600;

  static final int RETRY_SECONDS = 5;

  private Statuses() {}

  public static StatusRuntimeException invalid(String field, String description) {
    return invalid(List.of(violation(field, description)), 1);
  }

  /** Lists as many of the violations as fit, and says how many there are in all. */
  public static StatusRuntimeException invalid(List<FieldViolation> violations, int count) {
    return withViolations(Status.Code.INVALID_ARGUMENT, violations, count);
  }

  /**
   * The errors of a scenario: RESOURCE_EXHAUSTED if it is too large, else INVALID_ARGUMENT.
   *
   * @param field where the request holds the scenario; empty if it came in chunks
   */
  public static StatusRuntimeException invalid(String field, BadInputException bad) {
    boolean tooLarge = bad.errors().stream().anyMatch(p -> p.kind() == Problem.Kind.OVER_LIMIT);
    return withViolations(
        tooLarge ? Status.Code.RESOURCE_EXHAUSTED : Status.Code.INVALID_ARGUMENT,
        bad.errors().stream().map(problem -> violation(field, problem)).toList(),
        bad.errorCount());
  }

  public static FieldViolation violation(String field, String description) {
    return FieldViolation.newBuilder()
        .setField(shorten(field))
        .setDescription(shorten(description))
        .build();
  }

  public static StatusRuntimeException notFound(String description) {
    return error(Status.NOT_FOUND, description);
  }

  public static StatusRuntimeException exhausted(String description) {
    return error(Status.RESOURCE_EXHAUSTED, description);
  }

  /** RESOURCE_EXHAUSTED for the moment only, which its {@code RetryInfo} tells from a limit. */
  public static StatusRuntimeException busy(String description) {
    RetryInfo retry =
        RetryInfo.newBuilder().setRetryDelay(Durations.fromSeconds(RETRY_SECONDS)).build();
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(Status.Code.RESOURCE_EXHAUSTED.value())
            .setMessage(description)
            .addDetails(Any.pack(retry))
            .build());
  }

  public static boolean isBusy(StatusRuntimeException failure) {
    return StatusProto.fromStatusAndTrailers(failure.getStatus(), failure.getTrailers())
        .getDetailsList()
        .stream()
        .anyMatch(detail -> detail.is(RetryInfo.class));
  }

  public static StatusRuntimeException error(Status status, String description) {
    return status.withDescription(shorten(description)).asRuntimeException();
  }

  /** The status that a caller gets for a failure. What is not foreseen is INTERNAL. */
  public static StatusRuntimeException of(Throwable failure) {
    if (failure instanceof StatusRuntimeException known) {
      return known;
    } else if (failure instanceof BadInputException bad) {
      return invalid("", bad);
    } else if (failure instanceof CancellationException) {
      return error(Status.CANCELLED, "The work was stopped.");
    } else if (failure instanceof OutOfMemoryError) {
      return exhausted("The server ran out of memory. Give it a larger heap.");
    }
    return error(Status.INTERNAL.withCause(failure), failure.toString());
  }

  private static FieldViolation violation(String parent, Problem problem) {
    String dot = parent.isEmpty() || problem.field().isEmpty() ? "" : ".";
    String line = problem.line() == Problem.NO_LINE ? "" : "Line " + problem.line() + ": ";
    String file = problem.file().isEmpty() ? "" : problem.file() + ": ";
    return violation(parent + dot + problem.field(), file + line + problem.description())
        .toBuilder()
        .setReason(problem.kind().name())
        .build();
  }

  private static StatusRuntimeException withViolations(
      Status.Code code, List<FieldViolation> violations, int count) {
    BadRequest.Builder listed = BadRequest.newBuilder();
    int bytes = 0;
    for (FieldViolation violation : violations) {
      bytes += violation.getSerializedSize();
      if (bytes <= VIOLATION_BYTES) {
        listed.addFieldViolations(violation);
      }
    }
    FieldViolation first = violations.get(0);
    String place = first.getField().isEmpty() ? "" : first.getField() + ": ";
    String more = count > 1 ? " (and " + (count - 1) + " more)" : "";
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage(shorten(place + first.getDescription()) + more)
            .addDetails(Any.pack(listed.build()))
            .build());
  }

  private static String shorten(String text) {
    ByteString bytes = ByteString.copyFromUtf8(text);
    return bytes.size() <= DESCRIPTION_BYTES
        ? text
        : bytes.substring(0, DESCRIPTION_BYTES).toStringUtf8() + "...";
  }
}
