package io.maas.orchestrator.server.store;

import com.google.protobuf.util.Timestamps;
import io.maas.server.storage.Database;
import io.maas.server.storage.Transaction;
import io.maas.v1.AuditAction;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Deletes the jobs that have been done for a time, but none in a plan's history, to which the plan
 * may go back. Any number of orchestrators may do so at once.
 */
public final class ExpiredJobs {
  private static final int BATCH = 200;
  private static final String IN_NO_PLAN =
      " AND NOT EXISTS (SELECT 1 FROM plan_revision WHERE job_id = job.id)";

  private record Candidate(JobKey key, long endMicros) {}

  private final Database database;

  public ExpiredJobs(Database database) {
    this.database = database;
  }

  /** Tells {@code deleted} of each job. */
  public void delete(Duration keep, Consumer<JobKey> deleted) {
    long cutoff =
        TimeUnit.MILLISECONDS.toMicros(
            database.run(Transaction::now).minus(keep).toInstant().toEpochMilli());
    List<Candidate> batch = createdBefore(cutoff, "");
    while (!batch.isEmpty()) {
      for (Candidate job : batch) {
        if (job.endMicros() < cutoff && database.run(sql -> delete(sql, job.key()))) {
          deleted.accept(job.key());
        }
      }
      batch = createdBefore(cutoff, batch.get(batch.size() - 1).key().id());
    }
  }

  /** Only a job's summary has its end, which is after its creation. */
  private List<Candidate> createdBefore(long cutoff, String afterId) {
    return database.run(
        transaction ->
            transaction.list(
                JobStore.SELECT
                    + "WHERE done = TRUE AND create_micros < ? AND id > ?"
                    + IN_NO_PLAN
                    + " ORDER BY id LIMIT ?",
                row -> {
                  var job = JobStore.read(row);
                  return new Candidate(
                      new JobKey(row.getString("tenant"), job.getId()),
                      Timestamps.toMicros(job.getEndTime()));
                },
                cutoff,
                afterId,
                BATCH));
  }

  private static boolean delete(Transaction transaction, JobKey job) throws SQLException {
    JobStore.lock(transaction, job.tenant());
    return transaction.update("DELETE FROM job WHERE id = ?" + IN_NO_PLAN, job.id()) > 0
        && JobStore.audit(transaction, job, "", AuditAction.AUDIT_ACTION_JOB_DELETED);
  }
}
