package io.maas.orchestrator.server.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.maas.orchestrator.server.remote.Outages;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.orchestrator.server.store.Lease;
import io.maas.orchestrator.server.store.Leases;
import io.maas.server.storage.Database;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import java.time.Duration;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.Test;

class JobRunTest {
  @Test
  void jobThatKeepsTakingItsOrchestratorDownFails() {
    JdbcConnectionPool pool = JdbcConnectionPool.create("jdbc:h2:mem:crashes", "", "");
    Flyway.configure().dataSource(pool).load().migrate();
    Database database = new Database(pool);
    JobStore store = new JobStore(database, 1);
    Job job = Job.newBuilder().setId("job").setState(JobState.JOB_STATE_QUEUED).build();
    store.create("tenant", job, Map.of());
    Leases lapsing = new Leases(database, Duration.ofSeconds(-1));
    for (int crash = 0; crash < JobRun.MOST_ATTEMPTS; crash++) {
      assertThat(lapsing.take(false)).isPresent();
    }

    Leases leases = new Leases(database, Duration.ofMinutes(5));
    Lease lease = leases.take(false).orElseThrow();
    LeaseState leaseState =
        new LeaseState(leases.term(), System.nanoTime(), lease.job().getState());
    Outages.Policy policy = new Outages.Policy(Duration.ZERO, System::nanoTime);
    new JobRun(lease, leaseState, 1, leases, null, Events.NOWHERE, policy, null).run();

    Job ended = store.get(lease.key());
    assertThat(ended.getState()).isEqualTo(JobState.JOB_STATE_FAILED);
    assertThat(ended.getError().getCode()).isEqualTo(Status.Code.ABORTED.value());
    assertThat(ended.getError().getMessage()).contains("8 times in a row");
    pool.dispose();
  }
}
