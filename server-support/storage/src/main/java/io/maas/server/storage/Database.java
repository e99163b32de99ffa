package io.maas.server.storage;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.server.rpc.Statuses;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/**
 * Runs transactions, and again if they fail. A commit may take effect and still report failure, so
 * each must be safe to repeat. What keeps failing is UNAVAILABLE.
 */
public final class Database {
  private static final Logger LOG = Logger.getLogger(Database.class);
  private static final int ATTEMPTS = 3;

  /** How long a silent database is waited for, and a frozen server may keep its locks. */
  private static final int SILENCE_MILLIS = 20_000;

  /** PostgreSQL's SQLSTATE for it. */
  static final String DISK_FULL = "53100";

  /** The body of a transaction. */
  public interface Work<T> {
    T in(Transaction transaction) throws SQLException;
  }

  interface Session<T> {
    T on(Connection connection) throws SQLException;
  }

  /** Lends connections. */
  interface Source {
    <T> T connected(Session<T> session) throws SQLException;

    /** Fails unless a transaction may write this much. A database server sees to that itself. */
    default void requireRoom(long bytes) throws SQLException {}
  }

  private final Source source;

  /** These last for one transaction, since a pooler may give the next another connection. */
  private final String postgresqlSettings;

  /** On the schema that its connections have. */
  public Database(DataSource source) {
    this(pooled(source), "");
  }

  Database(Source source, String schema) {
    this.source = source;
    postgresqlSettings =
        "SET LOCAL idle_in_transaction_session_timeout = "
            + SILENCE_MILLIS
            + (schema.isEmpty() ? "" : "; SET LOCAL search_path = \"" + schema + "\"");
  }

  static Source pooled(DataSource pool) {
    return new Source() {
      @Override
      public <T> T connected(Session<T> session) throws SQLException {
        try (Connection connection = pool.getConnection()) {
          return session.on(connection);
        }
      }
    };
  }

  public <T> T run(Work<T> work) {
    return repeat(work, false);
  }

  /** Returns only once the changes are on disk. */
  public <T> T durably(Work<T> work) {
    return repeat(work, true);
  }

  public boolean isEmbedded() {
    return run(transaction -> isEmbedded(transaction.connection()));
  }

  private <T> T repeat(Work<T> work, boolean durable) {
    for (int attempt = 1; ; attempt++) {
      AtomicBoolean connected = new AtomicBoolean();
      try {
        return source.connected(
            connection -> {
              connected.set(true);
              return once(connection, work, durable);
            });
      } catch (SQLException e) {
        // Even a full disk gets its attempts: a read may have been caught as H2 closed its file.
        if (!connected.get() || attempt == ATTEMPTS) {
          throw unavailable(e);
        }
        LOG.debugf("Repeating a transaction: %s", e.getMessage());
      }
    }
  }

  private <T> T once(Connection connection, Work<T> work, boolean durable) throws SQLException {
    boolean embedded = isEmbedded(connection);
    connection.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
    connection.setAutoCommit(false);
    try {
      if (!embedded) {
        execute(connection, postgresqlSettings);
      }
      T value = work.in(new Transaction(connection, source));
      connection.commit();
      if (durable && embedded) {
        execute(connection, "CHECKPOINT SYNC");
      }
      return value;
    } catch (SQLException | RuntimeException | Error e) {
      try {
        connection.rollback();
      } catch (SQLException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static boolean isEmbedded(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName().equals("H2");
  }

  private static StatusRuntimeException unavailable(SQLException cause) {
    LOG.warnf("The database failed: %s", cause.getMessage());
    return Statuses.error(
        Status.UNAVAILABLE.withCause(cause),
        DISK_FULL.equals(cause.getSQLState())
            ? "The database's disk is full, so nothing can be stored. Make room, and call again."
            : "The database failed. It is safe to try again.");
  }
}
