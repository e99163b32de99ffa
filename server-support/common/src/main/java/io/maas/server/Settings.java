package io.maas.server;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/** The settings that every server reads. docs/operations.md explains them. */
@Singleton
@Startup
public final class Settings {
  private final int messageBytes;
  private final int scenarioBytes;
  private final int importBytes;
  private final int piecesBytes;
  private final Config config;

  Settings(Config config) {
    this.config = config;
    messageBytes = positive("maas.limits.message-bytes");
    scenarioBytes = positive("maas.limits.scenario-bytes");
    importBytes = positive("maas.limits.import-bytes");
    piecesBytes = positive("maas.limits.pieces-bytes");
    if (messageBytes < 2 * Pieces.BYTES) {
      throw new IllegalArgumentException(
          "maas.limits.message-bytes is %d. Set at least %d, so that a piece fits."
              .formatted(messageBytes, 2 * Pieces.BYTES));
    }
  }

  /** The largest gRPC message that a server reads. */
  public int messageBytes() {
    return messageBytes;
  }

  /** The largest scenario, as it is sent. */
  public int scenarioBytes() {
    return scenarioBytes;
  }

  /** The same, as a limit to hold requests against. */
  public Calls.Limit scenarioLimit() {
    return new Calls.Limit("scenario", scenarioBytes, "maas.limits.scenario-bytes");
  }

  /** The files of one import, as they are sent. */
  public Calls.Limit importLimit() {
    return new Calls.Limit("import", importBytes, "maas.limits.import-bytes");
  }

  /** The largest matching or result that travels in pieces. */
  public int piecesBytes() {
    return piecesBytes;
  }

  /** A setting that must be a whole number above zero. */
  public int positive(String name) {
    int value = config.getValue(name, Integer.class);
    if (value <= 0) {
      throw new IllegalArgumentException("%s is %d. Set it to 1 or more.".formatted(name, value));
    }
    return value;
  }

  /** A number of threads; one for each core unless it is set. */
  public int threads(String name) {
    return text(name).isPresent() ? positive(name) : Runtime.getRuntime().availableProcessors();
  }

  public Optional<String> text(String name) {
    return config.getOptionalValue(name, String.class);
  }
}
