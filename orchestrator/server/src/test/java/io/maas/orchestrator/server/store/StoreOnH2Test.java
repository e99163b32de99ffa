package io.maas.orchestrator.server.store;

import java.nio.file.Path;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class StoreOnH2Test extends StoreContract {
  private JdbcConnectionPool pool;

  @BeforeAll
  void start(@TempDir Path folder) {
    pool = JdbcConnectionPool.create("jdbc:h2:file:" + folder + "/jobs;LOCK_TIMEOUT=10000", "", "");
    open(pool);
  }

  @AfterAll
  void stop() {
    pool.dispose();
  }
}
