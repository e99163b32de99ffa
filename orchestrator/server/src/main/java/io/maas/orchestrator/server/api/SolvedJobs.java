package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Memory;
import io.maas.v1.AnswerRecord;
import io.maas.v1.JobKind;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;

/** Reads solved jobs back for their reports. */
@Singleton
final class SolvedJobs {

  private final JobStore store;

  private final Memory memory;

  SolvedJobs(JobStore store, Memory memory) {
    this.memory = memory;
    this.store = store;
  }

  /** Refuses a job that is not the tenant's, or has no result. */
  void require(JobKey key) {
    store.requireResult(key);
  }

  /** Does work that reads these jobs of one tenant, once there is memory for it. */
  <T> T reading(List<JobKey> keys, StopSignal stop, Supplier<T> work) {
    long bytes = keys.stream().mapToLong(store::bytes).sum();
    return memory.use(keys.get(0).tenant(), Memory.PER_STORED_BYTE * bytes, stop, work);
  }

  ByteString resultBytes(JobKey key, StopSignal stop) {
    return memory.use(key.tenant(), store.bytes(key), stop, () -> store.result(key));
  }

  Result result(JobKey key) {
    return Chunks.parse(Result.parser(), store.result(key), "Result");
  }

  ValidScenario scenario(JobKey key) {
    return ValidScenario.of(Chunks.parse(Scenario.parser(), store.scenario(key), "Scenario"));
  }

  AnswerRecord answer(JobKey key, JobKind kind) {
    return Chunks.parse(AnswerRecord.parser(), store.answer(key, kind), "AnswerRecord");
  }

  boolean isSweep(JobKey key) {
    return store.get(key).getKind() == JobKind.JOB_KIND_SWEEP;
  }
}
