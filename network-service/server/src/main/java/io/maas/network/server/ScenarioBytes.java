package io.maas.network.server;

import com.google.protobuf.ByteString;
import io.maas.network.Limits;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.server.rpc.ListEntries;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioMessages;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioFormat;
import java.io.IOException;

/** Reads the joined chunks of a scenario. */
final class ScenarioBytes {
  private ScenarioBytes() {}

  /**
   * The scenario that the bytes hold.
   *
   * @throws BadInputException if it cannot be read or is not valid
   */
  static ValidScenario read(ScenarioFormat format, ByteString bytes) {
    return switch (format) {
      case SCENARIO_FORMAT_JSON -> ValidScenario.parse(bytes.toByteArray());
      case SCENARIO_FORMAT_BINARY, SCENARIO_FORMAT_UNSPECIFIED ->
          ScenarioMessages.validate(parse(bytes));
      case UNRECOGNIZED ->
          throw Statuses.invalid(
              "format",
              "The format is unknown. Use SCENARIO_FORMAT_BINARY or SCENARIO_FORMAT_JSON.");
    };
  }

  private static Scenario parse(ByteString bytes) {
    try {
      if (ListEntries.count(bytes.newCodedInput(), Scenario.getDescriptor())
          > Limits.LIST_ENTRIES) {
        throw refusal(
            Problem.Kind.OVER_LIMIT,
            "The scenario's lists have more than " + Limits.LIST_ENTRIES + " entries.",
            "Merge groups or zones.");
      }
      return Scenario.parseFrom(bytes);
    } catch (IOException e) {
      throw refusal(
          Problem.Kind.UNREADABLE,
          "The joined pieces are not a serialized Scenario message.",
          "For a JSON file, set the first piece's format to SCENARIO_FORMAT_JSON.");
    }
  }

  private static BadInputException refusal(Problem.Kind kind, String complaint, String fix) {
    return new Problems().fatal(Problem.of(kind, complaint, fix));
  }
}
