package io.maas.server.storage;

import io.agroal.api.AgroalDataSource;
import io.grpc.Status;
import io.maas.server.Statuses;
import io.quarkus.agroal.DataSource;
import io.quarkus.arc.InjectableInstance;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The active datasource, and transactions on it. */
@Singleton
public final class Database {
  private static final Logger LOG = Logger.getLogger(Database.class);

  /** Statements that succeed or fail together. */
  @FunctionalInterface
  public interface Transaction<R extends @Nullable Object> {
    R run(Connection connection) throws SQLException;
  }

  private final AgroalDataSource source;
  private final boolean embedded;

  Database(
      @DataSource("h2") InjectableInstance<AgroalDataSource> h2,
      @DataSource("postgresql") InjectableInstance<AgroalDataSource> postgresql) {
    embedded = h2.getHandle().getBean().isActive();
    source = embedded ? h2.get() : postgresql.get();
  }

  public AgroalDataSource dataSource() {
    return source;
  }

  /**
   * Commits unless the work throws.
   *
   * @throws StatusRuntimeException UNAVAILABLE if the database fails; it may still have committed
   */
  public <R extends @Nullable Object> R transaction(Transaction<R> work) {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      try {
        R result = work.run(connection);
        connection.commit();
        return result;
      } catch (SQLException | RuntimeException | Error failure) {
        rollBack(connection, failure);
        throw failure;
      }
    } catch (SQLException e) {
      LOG.warnf("The database failed: %s", e.toString());
      throw Statuses.error(Status.UNAVAILABLE.withCause(e), "The database failed. Try again.");
    }
  }

  /** Returns once every commit so far is on the disk. H2 by itself leaves that to the system. */
  public void sync() {
    if (embedded) {
      transaction(
          connection -> {
            try (Statement statement = connection.createStatement()) {
              return statement.execute("CHECKPOINT SYNC");
            }
          });
    }
  }

  private static void rollBack(Connection connection, Throwable failure) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
  }
}
