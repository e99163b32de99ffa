package io.maas.orchestrator.server.store;

import io.maas.server.Caller;
import io.maas.v1.Job;

/** The right of one run to search a job and write to it, with the job as it was when taken. */
public record Lease(String tenant, Job job, String runId) {
  public JobKey key() {
    return new JobKey(tenant, job.getId());
  }

  public Caller caller() {
    return new Caller(tenant, job.getId());
  }
}
