package io.maas.orchestrator.server.run;

import com.google.protobuf.Timestamp;
import java.time.Instant;

/** Wall-clock times for messages. */
public final class Times {
  private Times() {}

  public static Timestamp now() {
    return of(Instant.now());
  }

  public static Timestamp of(Instant time) {
    return Timestamp.newBuilder()
        .setSeconds(time.getEpochSecond())
        .setNanos(time.getNano())
        .build();
  }
}
