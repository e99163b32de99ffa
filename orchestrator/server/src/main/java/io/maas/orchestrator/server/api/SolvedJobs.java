package io.maas.orchestrator.server.api;

import io.maas.network.ValidScenario;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.rpc.Chunks;
import io.maas.v1.AnswerRecord;
import io.maas.v1.JobKind;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import jakarta.inject.Singleton;

/** Reads solved jobs back for their reports. */
@Singleton
final class SolvedJobs {

  private final JobStore store;

  SolvedJobs(JobStore store) {
    this.store = store;
  }

  /** Refuses a job that is not the tenant's, or has no result. */
  void require(JobKey key) {
    store.requireResult(key);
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
