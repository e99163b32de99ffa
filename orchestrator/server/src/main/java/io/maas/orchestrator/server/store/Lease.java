package io.maas.orchestrator.server.store;

import io.maas.server.rpc.Caller;
import io.maas.server.traces.TraceSpan;
import io.maas.v1.Job;
import java.util.UUID;

/**
 * The right of one run to search a job and write to it, with the job as it was when taken.
 *
 * @param attempt counts the runs, this one too, since the job last got further or was released
 */
public record Lease(String tenant, Job job, String runId, int attempt) {
  public JobKey key() {
    return new JobKey(tenant, job.getId());
  }

  /** Whether no earlier run has left anything of the job. */
  public boolean isFirst() {
    return !job.hasStartTime();
  }

  public Caller caller() {
    return new Caller(tenant, job.getId()).under(job.getTraceParent(), job.getTraceState());
  }

  /** The same right, for a solve that the workers tell from the run's others. */
  public Lease forSolve(Job solved) {
    return new Lease(tenant, solved, UUID.randomUUID().toString(), attempt);
  }

  /** The same lease, for calls that belong under this span. */
  public Lease under(TraceSpan span) {
    Job traced = job.toBuilder().setTraceParent(span.caller().traceParent()).build();
    return new Lease(tenant, traced, runId, attempt);
  }
}
