package io.maas.orchestrator.server.store;

import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_CANCELLED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_CREATED;
import static io.maas.v1.AuditAction.AUDIT_ACTION_JOB_DELETED;
import static io.maas.v1.JobState.JOB_STATE_CANCELLING_VALUE;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.rpc.Statuses;
import io.maas.server.storage.Database;
import io.maas.server.storage.Transaction;
import io.maas.v1.AuditAction;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.JobState;
import io.maas.v1.Termination;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The jobs as clients see them. Each refusal is a gRPC status. */
public final class JobStore {
  static final String SELECT = "SELECT summary, state, done, tenant, attempts FROM job  ";

  private final Database database;
  private final int jobsPerTenant;

  /** A place in the list of jobs, which runs from the newest to the oldest. */
  public record Position(long createMicros, String id) {
    public static final Position START = new Position(Long.MAX_VALUE, "");

    public static Position of(Job job) {
      return new Position(
          job.getCreateTime().getSeconds() * 1_000_000 + job.getCreateTime().getNanos() / 1000,
          job.getId());
    }
  }

  /** A tenant may have this many jobs that are not done. */
  public JobStore(Database database, int jobsPerTenant) {
    this.database = database;
    this.jobsPerTenant = jobsPerTenant;
  }

  /**
   * The job that a request id already names. If there is none, refuses a tenant without room, so
   * that a caller learns so before any costly work.
   */
  public Optional<Job> findOrRequireRoom(String tenant, String requestId) {
    return database.run(transaction -> findOrRequireRoom(transaction, tenant, requestId));
  }

  /** Stores a job with all that it needs to run, or returns the one its request id names. */
  public Job create(String tenant, Job job, Map<Attachment, ByteString> attachments) {
    return database.durably(
        transaction -> {
          lock(transaction, tenant);
          Optional<Job> known = find(transaction, new JobKey(tenant, job.getId()));
          if (known.isEmpty()) {
            known = findOrRequireRoom(transaction, tenant, job.getRequestId());
          }
          if (known.isEmpty()) {
            insert(transaction, tenant, job, attachments);
          }
          return known.orElse(job);
        });
  }

  public Job get(JobKey key) {
    return database.run(transaction -> find(transaction, key)).orElseThrow(key::notFound);
  }

  /** The tenant's jobs after a position. */
  public List<Job> list(String tenant, JobFilter filter, Position after, int count) {
    List<Object> values =
        new ArrayList<>(List.of(tenant, after.createMicros(), after.createMicros(), after.id()));
    values.addAll(filter.values());
    values.add(count);
    return database.run(
        transaction ->
            transaction.list(
                SELECT
                    + "WHERE tenant = ? AND create_micros <= ? AND (create_micros < ? OR id < ?)"
                    + filter.sql()
                    + " ORDER BY tenant, create_micros DESC, id DESC LIMIT ?",
                JobStore::read,
                values.toArray()));
  }

  /** Marks a job as cancelling, unless it is done. Whoever runs it learns so from its lease. */
  public Job cancel(JobKey key, String author) {
    return database.durably(
        transaction -> {
          String mark =
              "UPDATE job SET state = ? WHERE id = ? AND tenant = ? AND done = FALSE AND state <> ?";
          int state = JOB_STATE_CANCELLING_VALUE;
          if (transaction.update(mark, state, key.id(), key.tenant(), state) > 0) {
            audit(transaction, key, author, AUDIT_ACTION_JOB_CANCELLED);
          }
          return find(transaction, key).orElseThrow(key::notFound);
        });
  }

  public void delete(JobKey key, boolean force, String author) {
    if (!get(key).getDone() && !force) {
      throw refusal(key, "is not done. Cancel it first, or delete it with force.");
    }
    database.durably(
        transaction -> {
          PlanStore.requireNotInForce(transaction, key);
          String delete = "DELETE FROM job WHERE id = ? AND tenant = ?";
          return transaction.update(delete, key.id(), key.tenant()) > 0
              && audit(transaction, key, author, AUDIT_ACTION_JOB_DELETED);
        });
  }

  /** Refuses a job that is not the tenant's, or has no result. */
  public Job requireResult(JobKey key) {
    Job job = get(key);
    if (job.hasStatus()) {
      return job;
    }
    throw switch (job.getKind()) {
      case JOB_KIND_SWEEP ->
          refusal(key, "is a sweep. GetSweep names the job of each of its values.");
      case JOB_KIND_CALIBRATION ->
          refusal(key, "is a calibration. GetCalibration names the scenario to solve.");
      default -> unanswered(key, job);
    };
  }

  /** The serialized AnswerRecord. Refuses a job of another kind, and one that has no answer. */
  public ByteString answer(JobKey key, JobKind kind) {
    Job job = get(key);
    if (job.getKind() != kind) {
      throw refusal(key, "is not of the kind " + kind + ".");
    }
    ByteString answer = read(key, Attachment.ANSWER);
    if (answer.isEmpty()) {
      throw unanswered(key, job);
    }
    return answer;
  }

  private static StatusRuntimeException unanswered(JobKey key, Job job) {
    if (job.hasError()) {
      return refusal(key, "failed, so it has no result: " + job.getError().getMessage());
    }
    return refusal(
        key,
        job.getDone()
            ? "has no result. " + job.getWarning()
            : "is not done. Watch it until it is, or cancel it for the best answer so far.");
  }

  /** Also refuses a job whose result is only a fallback, which nobody should travel by. */
  public void requirePlan(JobKey key) {
    Job job = requireResult(key);
    // A job from before the flag shows it by having proven nothing.
    boolean unsearched =
        !job.getStatus().getOptimal()
            && job.getProgress().getBranches() == 0
            && job.getProgress().getLowerBound() == 0
            && job.getStatus().getTermination() != Termination.TERMINATION_TARGET_REACHED
            && job.hasProgress();
    if (job.getStatus().getFallback() || unsearched) {
      throw refusal(
          key, "ended before it found a design, so it has no plan. Solve it again with more time.");
    }
  }

  /** The size of all that is stored with a job, which tells the memory that reading it takes. */
  public long bytes(JobKey key) {
    return database.run(transaction -> Attachment.bytes(transaction, key));
  }

  /** The serialized result. */
  public ByteString result(JobKey key) {
    return attachment(key, Attachment.RESULT);
  }

  /** The serialized scenario of a job that has a result. */
  public ByteString scenario(JobKey key) {
    return attachment(key, Attachment.SCENARIO);
  }

  /** The serialized TodayRecord of a job that has a result; empty until today is evaluated. */
  public ByteString today(JobKey key) {
    requireResult(key);
    return read(key, Attachment.TODAY);
  }

  /** Does nothing if the job has been deleted meanwhile. */
  public void keepToday(JobKey key, ByteString today) {
    database.durably(
        transaction -> {
          String lock = "SELECT id FROM job WHERE id = ? AND tenant = ? FOR UPDATE";
          boolean due = transaction.first(lock, row -> true, key.id(), key.tenant()).isPresent();
          if (due) {
            Attachment.write(transaction, key.id(), Map.of(Attachment.TODAY, today));
          }
          return due;
        });
  }

  private ByteString read(JobKey key, Attachment kind) {
    return database.run(transaction -> kind.read(transaction, key.id()));
  }

  private ByteString attachment(JobKey key, Attachment kind) {
    requireResult(key);
    ByteString bytes = read(key, kind);
    if (bytes.isEmpty()) {
      throw key.notFound();
    }
    return bytes;
  }

  /** The id of a job that is not done with this scenario, if there is one. */
  public Optional<String> jobThatNeeds(String tenant, String scenarioId) {
    return database.run(
        transaction ->
            transaction.first(
                "SELECT id FROM job WHERE done = FALSE AND tenant = ? AND scenario_id = ? LIMIT 1",
                row -> row.getString(1),
                tenant,
                scenarioId));
  }

  /** The jobs of all tenants, by state. */
  public Map<JobState, Long> counts() {
    return database
        .run(
            transaction ->
                transaction.list(
                    "SELECT state, COUNT(*) FROM job GROUP BY state",
                    row -> Map.entry(JobState.forNumber(row.getInt(1)), row.getLong(2))))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  static Job read(ResultSet row) throws SQLException {
    try {
      return Job.newBuilder()
          .mergeFrom(row.getBytes("summary"))
          .setStateValue(row.getInt("state"))
          .setDone(row.getBoolean("done"))
          .build();
    } catch (InvalidProtocolBufferException e) {
      throw new SQLException("A stored job is damaged.", e);
    }
  }

  static Optional<Job> find(Transaction transaction, JobKey key) throws SQLException {
    return transaction.first(
        SELECT + "WHERE id = ? AND tenant = ?", JobStore::read, key.id(), key.tenant());
  }

  private Optional<Job> findOrRequireRoom(Transaction transaction, String tenant, String requestId)
      throws SQLException {
    // Counted first: a twin of this request that takes the last place in between is then found.
    long unfinished =
        transaction.count("SELECT COUNT(*) FROM job WHERE done = FALSE AND tenant = ?", tenant);
    Optional<Job> known =
        transaction.first(
            SELECT + "WHERE tenant = ? AND request_id = ?", JobStore::read, tenant, requestId);
    if (known.isEmpty() && unfinished >= jobsPerTenant) {
      throw Statuses.exhausted(
          "A tenant may have %d unfinished jobs (maas.limits.jobs-per-tenant). Wait for one, or cancel one."
              .formatted(jobsPerTenant));
    }
    return known;
  }

  /** Of two first jobs at once, one fails to insert the row and is repeated. */
  static void lock(Transaction transaction, String tenant) throws SQLException {
    if (transaction
        .first("SELECT tenant FROM job_tenant WHERE tenant = ? FOR UPDATE", row -> true, tenant)
        .isEmpty()) {
      transaction.update("INSERT INTO job_tenant (tenant) VALUES (?)", tenant);
    }
  }

  static void insert(
      Transaction transaction, String tenant, Job job, Map<Attachment, ByteString> attachments)
      throws SQLException {
    transaction.update(
        """
        INSERT INTO job
          (id, tenant, request_id, scenario_id, state, done, summary, create_micros, queue_time,
           priority)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, CURRENT_TIMESTAMP, ?)""",
        job.getId(),
        tenant,
        job.getRequestId().isEmpty() ? null : job.getRequestId(),
        job.getScenarioId(),
        job.getStateValue(),
        job.getDone(),
        job.toByteArray(),
        Position.of(job).createMicros(),
        job.getPriority());
    Attachment.write(transaction, job.getId(), attachments);
    audit(transaction, new JobKey(tenant, job.getId()), job.getAuthor(), AUDIT_ACTION_JOB_CREATED);
    for (Map.Entry<String, String> label : job.getLabelsMap().entrySet()) {
      transaction.update(
          "INSERT INTO job_label (job_id, label_key, label_value) VALUES (?, ?, ?)",
          job.getId(),
          label.getKey(),
          label.getValue());
    }
  }

  static boolean audit(Transaction transaction, JobKey job, String author, AuditAction action)
      throws SQLException {
    return AuditLog.add(transaction, AuditLog.entry(job.tenant(), author, action, job.id())) > 0;
  }

  private static StatusRuntimeException refusal(JobKey key, String why) {
    return Statuses.error(Status.FAILED_PRECONDITION, "Job " + key.id() + " " + why);
  }
}
