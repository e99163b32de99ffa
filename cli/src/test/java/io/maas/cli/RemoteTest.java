package io.maas.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.okhttp.OkHttpServerBuilder;
import io.grpc.stub.StreamObserver;
import io.maas.Maas;
import io.maas.cli.terminal.Terminal;
import io.maas.network.Markets;
import io.maas.network.tables.ScenarioFolder;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.CreateJobResponse;
import io.maas.v1.DownloadResultRequest;
import io.maas.v1.DownloadResultResponse;
import io.maas.v1.Job;
import io.maas.v1.JobError;
import io.maas.v1.OrchestratorServiceGrpc;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.WatchJobRequest;
import io.maas.v1.WatchJobResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failures at moments that a real cluster cannot be made to hit. deploy/tests has the rest. */
class RemoteTest {
  private static final String TOY = Markets.examplePath("toy").toString();
  private static final Job RUNNING = Job.newBuilder().setId("j1").build();

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final List<String> requestIds = new CopyOnWriteArrayList<>();
  private volatile int priority;
  private Server server;
  private Scenario solved = Markets.example("toy");

  private int maas(String... words) {
    return Main.run(
        List.of(words),
        new Terminal(
            new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false, f -> {}));
  }

  private int solveOn(Orchestrator orchestrator) throws IOException {
    return maas("solve", TOY, "--server", serve(orchestrator));
  }

  private String serve(Orchestrator orchestrator) throws IOException {
    server =
        OkHttpServerBuilder.forPort(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                InsecureServerCredentials.create())
            .addService(orchestrator)
            .build()
            .start();
    return "127.0.0.1:" + server.getPort();
  }

  @AfterEach
  void stop() {
    Stream.ofNullable(server).forEach(Server::shutdownNow);
  }

  /** Loses its first acknowledgement, and ends its first watch early. */
  private class Orchestrator extends OrchestratorServiceGrpc.OrchestratorServiceImplBase {
    private final AtomicInteger watches = new AtomicInteger();
    private final Job last;

    Orchestrator(Job.Builder last) {
      this.last = last.setDone(true).build();
    }

    @Override
    public void createJob(CreateJobRequest request, StreamObserver<CreateJobResponse> response) {
      requestIds.add(request.getRequestId());
      priority = request.getPriority();
      if (requestIds.size() == 1) {
        response.onError(Status.UNAVAILABLE.asException());
      } else {
        response.onNext(CreateJobResponse.newBuilder().setJob(RUNNING).build());
        response.onCompleted();
      }
    }

    @Override
    public void watchJob(WatchJobRequest request, StreamObserver<WatchJobResponse> response) {
      Job job =
          watches.incrementAndGet() == 1 ? RUNNING.toBuilder().setQueuePosition(3).build() : last;
      response.onNext(WatchJobResponse.newBuilder().setJob(job).build());
      response.onCompleted();
    }

    @Override
    public void downloadResult(
        DownloadResultRequest request, StreamObserver<DownloadResultResponse> response) {
      var bytes = Maas.solve(solved, SolveOptions.getDefaultInstance()).toByteString();
      Stream.of(bytes.substring(0, 101), bytes.substring(101))
          .forEach(p -> response.onNext(DownloadResultResponse.newBuilder().setPiece(p).build()));
      response.onCompleted();
    }
  }

  @Test
  void lostAcknowledgementAndBrokenWatchStillGiveOneJobAndItsAnswer() throws IOException {
    assertThat(solveOn(new Orchestrator(RUNNING.toBuilder()))).isZero();
    assertThat(requestIds).hasSize(2).containsOnly(requestIds.get(0)).doesNotContain("");
    assertThat(out.toString(UTF_8)).contains("stable and optimal", "11,849.8");
  }

  @Test
  void priorityIsSentAndThePlaceInTheQueueIsShown() throws IOException {
    String address = serve(new Orchestrator(RUNNING.toBuilder()));

    assertThat(maas("solve", TOY, "--server", address, "--priority", "-2")).isZero();
    assertThat(priority).isEqualTo(-2);
    assertThat(err.toString(UTF_8)).contains("number 3 in your queue");
    assertThat(maas("solve", TOY, "--priority", "1")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("--priority needs --server");
  }

  @Test
  void fiveTablesGetTheirOutputFromAServerToo(@TempDir Path folder) throws IOException {
    Path tables = Path.of(TOY).resolveSibling("five-tables");
    solved = ScenarioFolder.read(tables).orElseThrow().valid().scenario();
    String address = serve(new Orchestrator(RUNNING.toBuilder()));
    assertThat(maas("solve", tables.toString(), "--server", address, "--out", folder.toString()))
        .isZero();
    assertThat(folder.resolve("path_flows_od.csv")).content().contains("[1, 31, 34, 6]");
  }

  @Test
  void failedJobGivesItsReason() throws IOException {
    JobError error = JobError.newBuilder().setMessage("a worker ran out of memory").build();
    assertThat(solveOn(new Orchestrator(RUNNING.toBuilder().setError(error)))).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("job j1 failed: a worker ran out of memory");
  }

  @ParameterizedTest
  @CsvSource({
    "UNAUTHENTICATED, 1, MAAS_TOKEN",
    "RESOURCE_EXHAUSTED, 1, the reason",
    "INVALID_ARGUMENT, 2, the reason"
  })
  void refusalIsNotRetried(Status.Code code, int status, String message) throws IOException {
    Orchestrator refusing =
        new Orchestrator(RUNNING.toBuilder()) {
          @Override
          public void createJob(CreateJobRequest request, StreamObserver<CreateJobResponse> reply) {
            requestIds.add(request.getRequestId());
            reply.onError(code.toStatus().withDescription("the reason").asException());
          }
        };
    assertThat(solveOn(refusing)).isEqualTo(status);
    assertThat(requestIds).hasSize(1);
    assertThat(err.toString(UTF_8)).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "jobs list --server 127.0.0.1, Give HOST:PORT",
    "jobs list --server 127.0.0.1:99999, Give HOST:PORT",
    "jobs stop j1, There is no action",
    "jobs cancel, JOB is missing",
    "jobs quote j1, quote needs either",
    "jobs quote j1 --from 1, quote needs either",
    "jobs quote j1 --group g --from 1 --to 2, quote needs either",
    "jobs fetch j1 --group g, --group goes with quote",
    "jobs list --out somewhere, --out goes with watch or fetch",
    "jobs cancel j1 --label study, --label goes with list",
    "solve any.json --label a=b, --label needs --server",
    "solve any.json --server 127.0.0.1:1 --label summer, Give KEY=VALUE",
    "plans switch town j1, There is no action",
    "plans set, NAME is missing",
    "plans set town, JOB is missing",
    "plans delete town j1, JOB goes with set",
    "plans quote town, quote needs either",
    "plans history town --expected-revision 1, --expected-revision goes with set",
    "jobs list --ca-file absent.pem, absent.pem is no readable PEM file",
    "jobs list --token-file absent.jwt, absent.jwt is no readable",
    "solve any.json --token-file any.jwt, --token-file needs --server"
  })
  void mistakeIsNamedBeforeAnyCall(String words, String message) {
    assertThat(maas(words.split(" "))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains(message);
  }
}
