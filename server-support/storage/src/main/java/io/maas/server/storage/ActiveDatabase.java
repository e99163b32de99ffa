package io.maas.server.storage;

import io.agroal.api.AgroalDataSource;
import io.maas.server.threads.Threads;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.agroal.DataSource;
import io.quarkus.arc.InjectableInstance;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Picks the datasource that {@link DatabaseSettings} turned on, and keeps H2's file in order. */
@Singleton
final class ActiveDatabase {
  private static final Logger LOG = Logger.getLogger(ActiveDatabase.class);

  private final ScheduledExecutorService flusher = Threads.scheduler("flusher");

  private @Nullable EmbeddedFile file;

  @Produces
  @Singleton
  Database database(
      @DataSource("h2") InjectableInstance<AgroalDataSource> h2,
      @DataSource("postgresql") InjectableInstance<AgroalDataSource> postgresql,
      Config config,
      MeterRegistry meters)
      throws SQLException {
    if (!h2.getHandle().getBean().isActive()) {
      return new Database(
          Database.pooled(postgresql.get()), config.getValue("maas.database.schema", String.class));
    }
    EmbeddedFile embedded =
        new EmbeddedFile(
            config.getValue("quarkus.datasource.h2.jdbc.url", String.class),
            config.getValue("quarkus.datasource.h2.username", String.class));
    file = embedded;
    // Quarkus's pool has served the migrations. It could not open the file again in another mode.
    h2.get().flush(AgroalDataSource.FlushMode.ALL);
    meters.gauge("maas.disk.full", embedded, one -> one.isWritable() ? 0 : 1);
    Database database = new Database(embedded, "");
    every(
        1,
        () -> {
          embedded.mend();
          return embedded.isWritable() && database.durably(transaction -> true);
        });
    every(5, () -> embedded.isWritable() && database.run(Compaction::step));
    return database;
  }

  @PreDestroy
  void close() {
    if (file != null) {
      file.close();
    }
  }

  private void every(int seconds, Callable<Boolean> upkeep) {
    Runnable guarded =
        () -> {
          try {
            upkeep.call();
          } catch (Exception e) {
            LOG.warnf("The upkeep of the database's file failed, and is tried again: %s", e);
          }
        };
    var unused = flusher.scheduleWithFixedDelay(guarded, seconds, seconds, TimeUnit.SECONDS);
  }

  /** No interrupt: one would close the file under H2. */
  void stop(@Observes ShutdownEvent event) {
    flusher.shutdown();
  }
}
