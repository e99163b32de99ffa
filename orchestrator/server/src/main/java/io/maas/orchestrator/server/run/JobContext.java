package io.maas.orchestrator.server.run;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.maas.model.RetryPolicy;
import io.maas.model.StopSignal;
import io.maas.orchestrator.server.remote.Outages;
import io.maas.orchestrator.server.remote.RemoteCores;
import io.maas.orchestrator.server.remote.RemoteNetwork;
import io.maas.orchestrator.server.store.Attachment;
import io.maas.orchestrator.server.store.Lease;
import io.maas.orchestrator.server.store.Leases;
import java.util.Map;
import java.util.function.Supplier;

/** What the parts of one run share. Its methods wait out outages, until the run must let go. */
record JobContext(
    Lease lease, LeaseState state, Leases leases, RemoteCores.Factory remote, Outages outages) {

  /** Raised once the run must let go of its job, or give it up. */
  StopSignal halt() {
    return () -> state.isOver() || outages.verdict().isPresent();
  }

  RemoteNetwork network() {
    return remote.network(lease.caller(), outages, halt());
  }

  /** Empty if the job has none. */
  ByteString read(Attachment attachment) {
    return withDatabase(() -> leases.read(lease, attachment), state::isOver);
  }

  /** Stores finished work, also as the run is being suspended. */
  void keep(Map<Attachment, ByteString> attachments) {
    if (!withDatabase(() -> leases.advance(lease, attachments), state::isLost)) {
      state.lose();
    }
  }

  static <T> T withDatabase(Supplier<T> work, StopSignal stop) {
    return RetryPolicy.call(work, StatusRuntimeException.class, outage -> {}, stop);
  }
}
