package io.maas.orchestrator.server.store;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class StoreOnPostgresqlTest extends StoreContract {
  private EmbeddedPostgres server;

  @BeforeAll
  void start() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setPGStartupWait(Duration.ofMinutes(1))
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start();
    open(server.getPostgresDatabase());
  }

  @AfterAll
  void stop() throws IOException {
    server.close();
  }
}
