package io.maas.orchestrator.server.store;

import static io.maas.v1.JobState.JOB_STATE_QUEUED_VALUE;
import static io.maas.v1.JobState.JOB_STATE_RUNNING_VALUE;

import com.google.protobuf.ByteString;
import io.maas.server.storage.Database;
import io.maas.server.storage.Transaction;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The jobs as orchestrators see them. A run takes a lease on a job and renews it; once it lapses,
 * another may take the job. Every write names its run, so a run that has been replaced changes
 * nothing, however late it wakes.
 */
public final class Leases {
  private static final String FREE =
      "done = FALSE AND (lease_end IS NULL OR lease_end < CURRENT_TIMESTAMP)";
  private static final String HELD = " WHERE id = ? AND run_id = ? AND done = FALSE";
  private static final String ADVANCED = "UPDATE job SET attempts = 0" + HELD;

  private final Database database;
  private final Duration term;

  public Leases(Database database, Duration term) {
    this.database = database;
    this.term = term;
  }

  public Duration term() {
    return term;
  }

  /**
   * For start-up: no other process can hold a lease in an embedded database, so none need lapse.
   */
  public void endAllIfEmbedded() {
    if (database.isEmbedded()) {
      database.run(
          transaction -> transaction.update("UPDATE job SET lease_end = NULL WHERE done = FALSE"));
    }
  }

  public JobQueue queue() {
    return database.run(JobQueue::read);
  }

  /** Takes the job whose turn it is. */
  public Optional<Lease> take(boolean cancellingOnly) {
    return takeFirstOf(cancellingOnly ? JobQueue::cancelling : JobQueue::inTurn);
  }

  /** Takes a job that has not run yet, out of turn. */
  public Optional<Lease> takeForFirstSlice() {
    return takeFirstOf(JobQueue::forFirstSlice);
  }

  private Optional<Lease> takeFirstOf(Function<JobQueue, Stream<String>> order) {
    List<String> ids = order.apply(queue()).toList();
    if (ids.isEmpty()) {
      return Optional.empty();
    }
    String runId = UUID.randomUUID().toString();
    // Durably, since the attempt must be counted even if the job crashes this process at once.
    return database.durably(
        transaction -> {
          Optional<Lease> lease = heldBy(transaction, runId);
          if (lease.isPresent()) {
            return lease;
          }
          for (String id : ids) {
            if (claim(transaction, id, runId)) {
              return heldBy(transaction, runId);
            }
          }
          return Optional.empty();
        });
  }

  /** Extends leases by a term. Returns, by run id, the states of the jobs that are still held. */
  public Map<String, JobState> renew(Collection<Lease> leases) {
    return database.run(
        transaction -> {
          Object end = transaction.now().plus(term);
          Map<String, JobState> held = new HashMap<>();
          for (Lease lease : leases) {
            String id = lease.job().getId();
            transaction.update("UPDATE job SET lease_end = ?" + HELD, end, id, lease.runId());
            transaction
                .first("SELECT state FROM job" + HELD, row -> row.getInt(1), id, lease.runId())
                .ifPresent(state -> held.put(lease.runId(), JobState.forNumber(state)));
          }
          return held;
        });
  }

  /** Empty if the job has none. */
  public ByteString read(Lease lease, Attachment attachment) {
    return database.run(transaction -> attachment.read(transaction, lease.job().getId()));
  }

  /** Stores the job's summary and these attachments. False if the lease is lost. */
  public boolean save(Lease lease, Job job, Map<Attachment, ByteString> attachments) {
    return database.run(
        transaction -> {
          String update = "UPDATE job SET summary = ?" + HELD;
          boolean held =
              transaction.update(update, job.toByteArray(), job.getId(), lease.runId()) > 0;
          if (held) {
            Attachment.write(transaction, job.getId(), attachments);
          }
          return held;
        });
  }

  /** The size of all that is stored with the job. */
  public long bytes(Lease lease) {
    return database.run(transaction -> Attachment.bytes(transaction, lease.key()));
  }

  /** Whether the tenant has a job of this id. */
  public boolean hasJob(Lease lease, String id) {
    return database.run(sql -> JobStore.find(sql, new JobKey(lease.tenant(), id))).isPresent();
  }

  /**
   * Stores a job that the run has solved as a part of its own. False if it is there, or the lease
   * is lost.
   */
  public boolean addSolved(Lease lease, Job job, Map<Attachment, ByteString> attachments) {
    return database.durably(
        transaction -> {
          boolean due =
              transaction.update(ADVANCED, lease.job().getId(), lease.runId()) > 0
                  && JobStore.find(transaction, new JobKey(lease.tenant(), job.getId())).isEmpty();
          if (due) {
            JobStore.insert(transaction, lease.tenant(), job, attachments);
          }
          return due;
        });
  }

  /** Notes that the run has got further, and stores this work. False if the lease is lost. */
  public boolean advance(Lease lease, Map<Attachment, ByteString> attachments) {
    return database.run(
        transaction -> {
          boolean held = transaction.update(ADVANCED, lease.job().getId(), lease.runId()) > 0;
          if (held) {
            Attachment.write(transaction, lease.job().getId(), attachments);
          }
          return held;
        });
  }

  /** Puts the job at the back of the queue, for any orchestrator to take at once. */
  public void release(Lease lease) {
    database.durably(
        transaction ->
            transaction.update(
                "UPDATE job SET run_id = NULL, lease_end = NULL, queue_time = CURRENT_TIMESTAMP,"
                    + " attempts = 0, state = CASE WHEN state = %d THEN %d ELSE state END"
                        .formatted(JOB_STATE_RUNNING_VALUE, JOB_STATE_QUEUED_VALUE)
                    + HELD,
                lease.job().getId(),
                lease.runId()));
  }

  /**
   * Stores the job as done, with these attachments in place of its work in progress. The scenario
   * stays beside a result, for quotes. False if the lease is lost.
   */
  public boolean finish(Lease lease, Job job, Map<Attachment, ByteString> attachments) {
    String spared = attachments.containsKey(Attachment.RESULT) ? Attachment.SCENARIO.kind() : "";
    return database.durably(
        transaction -> {
          int changed =
              transaction.update(
                  "UPDATE job SET summary = ?, state = ?, done = TRUE, lease_end = NULL" + HELD,
                  job.toByteArray(),
                  job.getStateValue(),
                  job.getId(),
                  lease.runId());
          if (changed > 0) {
            transaction.update(
                "DELETE FROM job_piece WHERE job_id = ? AND kind <> ?", job.getId(), spared);
            Attachment.write(transaction, job.getId(), attachments);
          }
          // Also true after an earlier attempt that succeeded and reported failure.
          return transaction.count(
                  "SELECT COUNT(*) FROM job WHERE id = ? AND run_id = ?",
                  job.getId(),
                  lease.runId())
              > 0;
        });
  }

  private boolean claim(Transaction transaction, String id, String runId) throws SQLException {
    String lock = "SELECT id FROM job WHERE id = ? AND " + FREE + " FOR UPDATE SKIP LOCKED";
    return transaction.first(lock, row -> true, id).isPresent()
        && transaction.update(
                "UPDATE job SET run_id = ?, lease_end = ?, attempts = attempts + 1, has_run = TRUE,"
                    + " state = GREATEST(state, %d) WHERE id = ?"
                        .formatted(JOB_STATE_RUNNING_VALUE),
                runId,
                transaction.now().plus(term),
                id)
            > 0;
  }

  private static Optional<Lease> heldBy(Transaction transaction, String runId) throws SQLException {
    return transaction.first(
        JobStore.SELECT + "WHERE done = FALSE AND run_id = ?",
        row ->
            new Lease(row.getString("tenant"), JobStore.read(row), runId, row.getInt("attempts")),
        runId);
  }
}
