package io.maas.orchestrator.server.http;

import static io.maas.network.input.Problem.quote;

import com.google.protobuf.ByteString;
import io.maas.server.rpc.Statuses;
import io.maas.v1.CalibrationJob;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportFile;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads a calibration's form: that of an import, with what was observed and the job's own fields.
 */
final class CalibrationForm {
  private CalibrationForm() {}

  static CalibrationJob read(String type, ByteString body) {
    CalibrationJob.Builder job = CalibrationJob.newBuilder();
    CalibrationRequest.Builder asked = job.getCalibrationBuilder();
    Consumer<ImportFile> requestId = part -> job.setRequestId(text(part));
    Consumer<ImportFile> compareOnly = part -> asked.setCompareOnly(flag("compareOnly", part));
    Map<String, Consumer<ImportFile>> parts =
        Map.of(
            "riders",
            part -> asked.setRiders(number("riders", part).doubleValue()),
            "elasticity",
            part -> asked.setElasticity(number("elasticity", part).doubleValue()),
            "boardings",
            part -> addCounts(table(part), asked),
            "compareOnly",
            compareOnly,
            "compare_only",
            compareOnly,
            "requestId",
            requestId,
            "request_id",
            requestId,
            "priority",
            part -> job.setPriority(priority(part)),
            "labels",
            part -> text(part).lines().forEach(line -> label(line, job)));
    asked.setFiles(Forms.read(type, body, parts));
    return job.build();
  }

  private static void addCounts(ImportFile table, CalibrationRequest.Builder asked) {
    if (asked.hasBoardings()) {
      asked.addPeriodBoardings(table);
    } else {
      asked.setBoardings(table);
    }
  }

  private static boolean flag(String name, ImportFile part) {
    if (!text(part).matches("true|false")) {
      throw Statuses.invalid(name, "It is " + quote(text(part)) + ". Write true or false.");
    }
    return text(part).equals("true");
  }

  private static String text(ImportFile part) {
    return part.getContent().toStringUtf8().strip();
  }

  private static BigDecimal number(String name, ImportFile part) {
    try {
      return new BigDecimal(text(part));
    } catch (NumberFormatException e) {
      throw Statuses.invalid(
          name, "It is " + quote(text(part)) + ". Write a number in digits, without a unit.");
    }
  }

  private static int priority(ImportFile part) {
    if (!text(part).matches("-?\\d{1,9}")) {
      throw Statuses.invalid(
          "priority", "It is " + quote(text(part)) + ". Write a whole number of up to 9 digits.");
    }
    return Integer.parseInt(text(part));
  }

  private static ImportFile table(ImportFile part) {
    if (part.getName().isEmpty()) {
      throw Statuses.invalid(
          "boardings",
          "This part has no filename. With curl, write an @: -F boardings=@counts.csv.");
    }
    return part;
  }

  private static void label(String line, CalibrationJob.Builder job) {
    String[] parts = line.split("=", 2);
    if (parts.length < 2) {
      throw Statuses.invalid("labels", "A line is " + quote(line) + ". Write KEY=VALUE.");
    }
    job.putLabels(parts[0], parts[1]);
  }
}
