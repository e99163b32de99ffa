package io.maas.orchestrator.server.run;

import io.maas.model.StopSignal;
import io.maas.server.rpc.Shares;
import java.util.Optional;

/** Where a job gets its memory from. */
@FunctionalInterface
public interface Room {
  /** Empty if there is none before it is told to give up. */
  Optional<Shares.Hold> take(String tenant, long bytes, StopSignal giveUp);
}
