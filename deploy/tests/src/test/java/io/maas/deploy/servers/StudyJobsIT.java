package io.maas.deploy.servers;

import static io.maas.deploy.Programs.ROOT;
import static io.maas.deploy.servers.Client.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Channel;
import io.grpc.Status;
import io.maas.network.importing.DiskFiles;
import io.maas.network.importing.InputFile;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.GetSweepRequest;
import io.maas.v1.GetSweepResponse;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import io.maas.v1.ListScenariosRequest;
import io.maas.v1.ScenarioInfo;
import io.maas.v1.StudyServiceGrpc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Studies as jobs: what they refuse, and what they keep through a crash and a cancel. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StudyJobsIT {
  private static final Path MILLBROOK = ROOT.resolve("examples/millbrook");

  private final SecuredCluster cluster;
  private Server server;

  StudyJobsIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    server = Jobs.orchestrator(cluster, folder).start().awaitReady();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private Channel as(String tenant) throws Exception {
    return server.channel(cluster.keys.as(tenant));
  }

  private static StudyServiceGrpc.StudyServiceBlockingStub studies(Channel channel) {
    return StudyServiceGrpc.newBlockingStub(channel);
  }

  /** With few trips the market is solved at once, and with all of them never. */
  private static CreateSweepRequest.Builder sweepOfDemand(Double... factors) {
    CreateSweepRequest.Builder request =
        CreateSweepRequest.newBuilder().setScenario(Jobs.ENDLESS).setOptions(Jobs.MATCHING);
    request
        .getSweepBuilder()
        .addAllValues(List.of(factors))
        .getEditsBuilder()
        .addEditsBuilder()
        .getScaleDemandBuilder()
        .setBy(1);
    return request;
  }

  @Test
  void sweepGoesOnAfterACrashAndKeepsItsValuesWhenCancelled() throws Exception {
    Channel before = as("sweeper");
    String id = studies(before).createSweep(sweepOfDemand(0.001, 1.0).build()).getJob().getId();
    new Jobs(before).await(id, job -> job.getDone() || job.getStep().equals("1"));
    // The job's summary and its search are saved together.
    int branches = new Jobs(before).awaitBranches(id, 1).getProgress().getBranches();
    double seconds = new Jobs(before).get(id).getProgress().getSeconds();
    new Jobs(before).await(id, job -> job.getProgress().getSeconds() > seconds + 3);
    Job first = new Jobs(before).list(0, "").getJobs(0);

    server.close();
    server.start().awaitReady();
    Channel after = as("sweeper");
    Jobs jobs = new Jobs(after);
    Jvm.soon().until(() -> server.jvm().log().contains("The job resumes after"));
    jobs.awaitBranches(id, branches);
    jobs.cancel(id);

    assertThat(jobs.awaitEnd(id).getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
    assertThat(server.jvm().log()).doesNotContain("The job starts");
    GetSweepResponse answer =
        studies(after).getSweep(GetSweepRequest.newBuilder().setJobId(id).build());
    assertThat(answer.getJobIdsList()).containsExactly(first.getId());
    assertThat(answer.getSweep().getFindingsList()).contains("It has 1 of its 2 values.");
    assertThat(jobs.get(first.getId())).isEqualTo(first);
    assertThat(
            Client.network(after)
                .listScenarios(ListScenariosRequest.getDefaultInstance())
                .getScenariosList())
        .extracting(ScenarioInfo::getId)
        .containsExactlyInAnyOrder(first.getBaseScenarioId(), first.getScenarioId());
  }

  @Test
  void requestIdNamesOneSweepOfOneTenant() throws Exception {
    Channel channel = as("retrier");
    CreateSweepRequest request = sweepOfDemand(0.001).setRequestId("once").build();
    String id = studies(channel).createSweep(request).getJob().getId();
    GetSweepRequest get = GetSweepRequest.newBuilder().setJobId(id).build();
    Channel stranger = as("stranger");

    assertThat(new Jobs(channel).awaitEnd(id).getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    assertThat(studies(channel).createSweep(request).getJob().getId()).isEqualTo(id);
    refused(
        Status.Code.ALREADY_EXISTS,
        () -> studies(channel).createSweep(sweepOfDemand(0.002).setRequestId("once").build()));
    refused(Status.Code.NOT_FOUND, () -> studies(stranger).getSweep(get));
    assertThat(refused(Status.Code.FAILED_PRECONDITION, () -> new Jobs(channel).result(id)))
        .hasMessageContaining("GetSweep");
  }

  @Test
  void badSweepIsRefusedBeforeItIsAJob() throws Exception {
    Channel channel = as("careless");

    assertThat(
            refused(
                Status.Code.INVALID_ARGUMENT,
                () -> studies(channel).createSweep(sweepOfDemand().build())))
        .hasMessageContaining("sweep.first: The range is missing");
    assertThat(
            refused(
                Status.Code.INVALID_ARGUMENT,
                () -> studies(channel).createSweep(sweepOfDemand(1.0, -1.0).build())))
        .hasMessageContaining("sweep.edits.edits[0].scale_demand");
    assertThat(new Jobs(channel).list(0, "").getJobsList()).isEmpty();
  }

  @Test
  void badCalibrationSaysWhatIsWrong() throws Exception {
    Http http = Http.to(server, cluster.keys).with(cluster.keys.as("calibrator"));
    List<InputFile> files = DiskFiles.load(List.of(MILLBROOK));
    String route = "/v1/calibrations?wait=4m";

    for (String riders : List.of("many", "-5")) {
      assertThat(
              http.send(http.form(route, files, List.of(Map.entry("riders", riders))))
                  .error(400)
                  .getString("message"))
          .contains("riders", riders);
    }
    Job job =
        http.send(http.form(route, files, List.of(Map.entry("settings", "faer=1"))))
            .as(Job.getDefaultInstance());
    assertThat(job.getError().getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT.value());
    assertThat(job.getError().getMessage()).contains("\"faer\"", "Did you mean fare?");
    assertThat(http.get("/v1/calibrations/" + job.getId()).error(400).getString("message"))
        .contains("failed");
  }
}
