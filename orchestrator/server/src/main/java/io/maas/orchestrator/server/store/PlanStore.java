package io.maas.orchestrator.server.store;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.server.rpc.Statuses;
import io.maas.server.storage.Database;
import io.maas.server.storage.Transaction;
import io.maas.v1.AuditAction;
import io.maas.v1.Plan;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * The plans and their histories. Whatever changes a plan or deletes a job holds its tenant's lock,
 * so no job comes into force while it is being deleted.
 */
public final class PlanStore {
  private static final String SELECT_ANY =
      "SELECT tenant, name, revision, job_id, start_time, end_time, author,"
          + " EXISTS (SELECT 1 FROM job WHERE id = job_id) AS kept"
          + " FROM plan_revision ";
  private static final String SELECT = SELECT_ANY + "WHERE tenant = ? ";

  private final Database database;
  private final int plansPerTenant;

  public PlanStore(Database database, int plansPerTenant) {
    this.database = database;
    this.plansPerTenant = plansPerTenant;
  }

  /** Puts a job in force, unless it is so already. The caller has seen that it has a result. */
  public Plan set(PlanKey key, String jobId, OptionalInt expectedRevision, String author) {
    JobKey job = new JobKey(key.tenant(), jobId);
    return database.durably(
        transaction -> {
          JobStore.lock(transaction, key.tenant());
          if (JobStore.find(transaction, job).isEmpty()) {
            throw job.notFound();
          }
          Optional<Plan> before = find(transaction, key);
          if (before.isPresent() && before.get().getJobId().equals(jobId)) {
            return before.get();
          }
          int revision = before.map(Plan::getRevision).orElse(0);
          if (expectedRevision.orElse(revision) != revision) {
            throw Statuses.error(
                Status.ABORTED,
                "expected_revision: Plan \"%s\" is at revision %d, not %d. Get it, and decide again."
                    .formatted(key.name(), revision, expectedRevision.getAsInt()));
          } else if (before.isEmpty()) {
            requireRoom(transaction, key.tenant());
          }
          advance(transaction, key, revision, jobId, author);
          Plan after = find(transaction, key).orElseThrow();
          audit(transaction, key, after, author, AuditAction.AUDIT_ACTION_PLAN_SWITCHED);
          return after;
        });
  }

  /** The revision in force. */
  public Plan get(PlanKey key) {
    return database.run(transaction -> find(transaction, key)).orElseThrow(key::notFound);
  }

  /** The revisions in force of the tenant's plans, from after a name. */
  public List<Plan> list(String tenant, String after, int count) {
    return database.run(
        transaction ->
            transaction.list(
                SELECT + "AND name > ? AND end_time IS NULL ORDER BY name LIMIT ?",
                PlanStore::read,
                tenant,
                after,
                count));
  }

  /** The revision in force of every plan of every tenant. */
  public Map<PlanKey, Plan> allInForce() {
    return database
        .run(
            transaction ->
                transaction.list(
                    SELECT_ANY + "WHERE in_force IS NOT NULL",
                    row ->
                        Map.entry(
                            new PlanKey(row.getString("tenant"), row.getString("name")),
                            read(row))))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** A plan's revisions below a number, newest first. */
  public List<Plan> history(PlanKey key, int below, int count) {
    return database.run(
        transaction -> {
          if (find(transaction, key).isEmpty()) {
            throw key.notFound();
          }
          return transaction.list(
              SELECT + "AND name = ? AND revision < ? ORDER BY revision DESC LIMIT ?",
              PlanStore::read,
              key.tenant(),
              key.name(),
              below,
              count);
        });
  }

  public void delete(PlanKey key, String author) {
    get(key);
    database.durably(
        transaction -> {
          JobStore.lock(transaction, key.tenant());
          Optional<Plan> last = find(transaction, key);
          if (last.isPresent()) {
            audit(transaction, key, last.get(), author, AuditAction.AUDIT_ACTION_PLAN_DELETED);
          }
          return transaction.update(
              "DELETE FROM plan_revision WHERE tenant = ? AND name = ?", key.tenant(), key.name());
        });
  }

  /** Refuses a job that is in force, and keeps it out of force until the transaction ends. */
  static void requireNotInForce(Transaction transaction, JobKey job) throws SQLException {
    JobStore.lock(transaction, job.tenant());
    Optional<String> plan =
        transaction.first(
            "SELECT name FROM plan_revision WHERE in_force = ? AND tenant = ? ORDER BY name",
            row -> row.getString(1),
            job.id(),
            job.tenant());
    if (plan.isPresent()) {
      throw Statuses.error(
          Status.FAILED_PRECONDITION,
          "Job %s is in force as plan \"%s\". Put another job in force, or delete the plan first."
              .formatted(job.id(), plan.get()));
    }
  }

  private static void audit(
      Transaction transaction, PlanKey key, Plan plan, String author, AuditAction action)
      throws SQLException {
    AuditLog.add(
        transaction,
        AuditLog.entry(key.tenant(), author, action, key.name())
            .setJobId(plan.getJobId())
            .setRevision(plan.getRevision()));
  }

  private void requireRoom(Transaction transaction, String tenant) throws SQLException {
    String plans = "SELECT COUNT(*) FROM plan_revision WHERE tenant = ? AND end_time IS NULL";
    if (transaction.count(plans, tenant) >= plansPerTenant) {
      throw Statuses.exhausted(
          "A tenant may have %d plans (maas.limits.plans-per-tenant). Delete one."
              .formatted(plansPerTenant));
    }
  }

  private static void advance(
      Transaction transaction, PlanKey key, int revision, String jobId, String author)
      throws SQLException {
    OffsetDateTime now = transaction.now();
    transaction.update(
        "UPDATE plan_revision SET end_time = ?, in_force = NULL"
            + " WHERE tenant = ? AND name = ? AND revision = ?",
        now,
        key.tenant(),
        key.name(),
        revision);
    transaction.update(
        "INSERT INTO plan_revision (tenant, name, revision, job_id, start_time, in_force, author)"
            + " VALUES (?, ?, ?, ?, ?, ?, ?)",
        key.tenant(),
        key.name(),
        revision + 1,
        jobId,
        now,
        jobId,
        author);
  }

  private static Optional<Plan> find(Transaction transaction, PlanKey key) throws SQLException {
    return transaction.first(
        SELECT + "AND name = ? AND end_time IS NULL", PlanStore::read, key.tenant(), key.name());
  }

  private static Plan read(ResultSet row) throws SQLException {
    Plan.Builder plan =
        Plan.newBuilder()
            .setName(row.getString("name"))
            .setRevision(row.getInt("revision"))
            .setJobId(row.getString("job_id"))
            .setAuthor(Objects.requireNonNullElse(row.getString("author"), ""))
            .setJobDeleted(!row.getBoolean("kept"))
            .setStartTime(timestamp(row.getObject("start_time", OffsetDateTime.class)));
    OffsetDateTime end = row.getObject("end_time", OffsetDateTime.class);
    return (end == null ? plan : plan.setEndTime(timestamp(end))).build();
  }

  private static Timestamp timestamp(OffsetDateTime time) {
    return Timestamps.fromMillis(time.toInstant().toEpochMilli());
  }
}
