package io.maas.orchestrator.server.store;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.Timestamps;
import io.maas.server.storage.Database;
import io.maas.server.storage.Transaction;
import io.maas.v1.AuditAction;
import io.maas.v1.AuditEntry;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Who changed what. A job's or a plan's entry is written in the transaction of its change, so a
 * plan's also serves as the outbox of its event.
 */
public final class AuditLog {
  private static final String SELECT = "SELECT place, entry FROM audit_entry WHERE ";
  private static final int BATCH = 100;

  /** An entry, and its place among all. */
  public record Row(long place, AuditEntry entry) {}

  private final Database database;

  public AuditLog(Database database) {
    this.database = database;
  }

  /** For a change that another service has stored. */
  public void add(String tenant, String author, AuditAction action, String target) {
    database.durably(transaction -> add(transaction, entry(tenant, author, action, target)));
  }

  /** The tenant's entries before a place, newest first. An empty author or target is any. */
  public List<Row> list(String tenant, String author, String target, long before, int count) {
    StringBuilder sql = new StringBuilder(SELECT + "tenant = ? AND place < ?");
    List<Object> values = new ArrayList<>(List.of(tenant, before));
    if (!author.isEmpty()) {
      sql.append(" AND author = ?");
      values.add(author);
    }
    if (!target.isEmpty()) {
      sql.append(" AND target = ?");
      values.add(target);
    }
    values.add(count);
    return database.run(
        transaction ->
            transaction.list(
                sql + " ORDER BY tenant, place DESC LIMIT ?", AuditLog::read, values.toArray()));
  }

  /** The oldest changes of plans that are not on Kafka yet. */
  public List<Row> unannounced() {
    String sql = SELECT + "unannounced = TRUE ORDER BY place LIMIT ?";
    return database.run(transaction -> transaction.list(sql, AuditLog::read, BATCH));
  }

  public void markAnnounced(Row row) {
    String sql = "UPDATE audit_entry SET unannounced = FALSE WHERE place = ?";
    database.run(transaction -> transaction.update(sql, row.place()));
  }

  static AuditEntry.Builder entry(String tenant, String author, AuditAction action, String target) {
    return AuditEntry.newBuilder()
        .setTenant(tenant)
        .setAuthor(author)
        .setAction(action)
        .setTarget(target);
  }

  static int add(Transaction transaction, AuditEntry.Builder entry) throws SQLException {
    entry.setTime(Timestamps.fromMillis(transaction.now().toInstant().toEpochMilli()));
    return transaction.update(
        "INSERT INTO audit_entry (tenant, author, target, entry, unannounced)"
            + " VALUES (?, ?, ?, ?, ?)",
        entry.getTenant(),
        entry.getAuthor(),
        entry.getTarget(),
        entry.build().toByteArray(),
        entry.getRevision() > 0);
  }

  private static Row read(ResultSet row) throws SQLException {
    try {
      return new Row(row.getLong("place"), AuditEntry.parseFrom(row.getBytes("entry")));
    } catch (InvalidProtocolBufferException e) {
      throw new SQLException("An entry of the audit log is damaged.", e);
    }
  }
}
