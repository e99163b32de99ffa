package io.maas.server.scenarios;

import com.google.protobuf.ByteString;
import io.maas.network.input.Problem;
import io.maas.server.rpc.Statuses;
import io.maas.v1.Scenario;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A scenario's id is the SHA-256 of its serialized message. */
public final class ScenarioIds {
  private static final int NAME_LENGTH = 200;
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{64}");

  private ScenarioIds() {}

  public static String of(ByteString serialized) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      serialized.asReadOnlyByteBufferList().forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  public static boolean isWellFormed(String id) {
    return FORM.matcher(id).matches();
  }

  /** The id, or INVALID_ARGUMENT for the field {@code scenario_id}. */
  public static String require(String id) {
    if (!isWellFormed(id)) {
      throw Statuses.invalid(
          "scenario_id",
          Problem.quote(id)
              + " is not a scenario id. Give the 64 hex digits that storing it gave.");
    }
    return id;
  }

  /** As much of a scenario's name as a list shows. */
  public static String shortName(Scenario scenario) {
    int[] name = scenario.getName().codePoints().limit(NAME_LENGTH).toArray();
    return new String(name, 0, name.length);
  }
}
