package io.maas.cli.remote;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.maas.cli.remote.ClusterException.Kind;
import io.maas.v1.CancelJobRequest;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.DeleteJobRequest;
import io.maas.v1.DownloadResultRequest;
import io.maas.v1.DownloadResultResponse;
import io.maas.v1.DownloadScenarioRequest;
import io.maas.v1.DownloadScenarioResponse;
import io.maas.v1.GetCalibrationRequest;
import io.maas.v1.GetJobRequest;
import io.maas.v1.GetSweepRequest;
import io.maas.v1.Job;
import io.maas.v1.JobKind;
import io.maas.v1.ListJobsRequest;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.OrchestratorServiceGrpc;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.StudyServiceGrpc;
import io.maas.v1.UploadScenarioRequest;
import io.maas.v1.UploadScenarioResponse;
import io.maas.v1.WatchJobRequest;
import io.maas.v1.WatchJobResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The orchestrator's API. Every method blocks, rides out a restart of the server, and throws {@link
 * ClusterException} if it is refused.
 */
public final class Cluster implements AutoCloseable {
  private static final int PIECE_BYTES = 1 << 20;
  static final long CALL_SECONDS = 60;
  private static final long TRANSFER_SECONDS = 600;

  private final Connection connection;

  /** Outages are told to {@code notices}, a line at a time. */
  public Cluster(Server server, Consumer<String> notices) {
    connection = new Connection(server, notices);
  }

  /** Stores the scenario and starts one job, however often the calls must be repeated. */
  public Job submit(Scenario scenario, SolveOptions options) {
    return submit(scenario, options, 0);
  }

  /** The same, at a priority among the tenant's jobs. */
  public Job submit(Scenario scenario, SolveOptions options, int priority) {
    return submit(scenario, options, priority, Map.of());
  }

  /**
   * The same, with labels. The job solves the scenario as it is: today is the caller's to solve.
   */
  public Job submit(
      Scenario scenario, SolveOptions options, int priority, Map<String, String> labels) {
    ByteString bytes = scenario.toByteString();
    CreateJobRequest.Builder request =
        CreateJobRequest.newBuilder()
            .setRequestId(UUID.randomUUID().toString())
            .setPriority(priority)
            .putAllLabels(labels)
            .setSkipToday(true)
            .setOptions(options);
    if (bytes.size() <= PIECE_BYTES) {
      request.setScenario(scenario);
    } else {
      request.setScenarioId(connection.withRetries(channel -> upload(channel, bytes)));
    }
    return connection.withRetries(channel -> jobs(channel).createJob(request.build())).getJob();
  }

  public Job job(String id) {
    GetJobRequest request = GetJobRequest.newBuilder().setJobId(id).build();
    return connection.withRetries(channel -> jobs(channel).getJob(request)).getJob();
  }

  public ListJobsResponse list(int pageSize, String pageToken) {
    return list(pageSize, pageToken, List.of());
  }

  /** Only the jobs that have all the labels, each given as KEY=VALUE or as KEY. */
  public ListJobsResponse list(int pageSize, String pageToken, List<String> labels) {
    ListJobsRequest request =
        ListJobsRequest.newBuilder()
            .setPageSize(pageSize)
            .setPageToken(pageToken)
            .addAllLabels(labels)
            .build();
    return connection.withRetries(channel -> jobs(channel).listJobs(request));
  }

  /** Reports the job as it changes, and returns it once it is done. */
  public Job watch(String id, Consumer<Job> changes) {
    WatchJobRequest request = WatchJobRequest.newBuilder().setJobId(id).build();
    return connection.withRetries(
        channel -> {
          Iterator<WatchJobResponse> updates =
              OrchestratorServiceGrpc.newBlockingStub(channel).watchJob(request);
          Job job = Job.getDefaultInstance();
          while (updates.hasNext()) {
            job = updates.next().getJob();
            connection.heard();
            changes.accept(job);
          }
          if (!job.getDone()) {
            throw Status.UNAVAILABLE.withDescription("it is shutting down").asRuntimeException();
          }
          return job;
        });
  }

  public Job cancel(String id) {
    CancelJobRequest request = CancelJobRequest.newBuilder().setJobId(id).build();
    return connection.withRetries(channel -> jobs(channel).cancelJob(request)).getJob();
  }

  public void delete(String id) {
    DeleteJobRequest request = DeleteJobRequest.newBuilder().setJobId(id).build();
    connection.withRetries(channel -> jobs(channel).deleteJob(request));
  }

  public QuoteResponse quote(QuoteRequest request) {
    return connection.withRetries(channel -> jobs(channel).quote(request));
  }

  public PlanClient plans() {
    return new PlanClient(connection);
  }

  /** Throws the error of a job that has failed. */
  private static void requireNoError(Job job) {
    if (job.hasError()) {
      String problem = "job " + job.getId() + " failed: " + job.getError().getMessage();
      throw new ClusterException(Kind.OTHER, problem, null);
    }
  }

  /** The result of a job that is done. */
  public Result result(Job job) {
    requireNoError(job);
    DownloadResultRequest request =
        DownloadResultRequest.newBuilder().setJobId(job.getId()).build();
    return download(
        channel ->
            OrchestratorServiceGrpc.newBlockingStub(channel)
                .withDeadlineAfter(TRANSFER_SECONDS, SECONDS)
                .downloadResult(request),
        DownloadResultResponse::getPiece,
        Result.parser());
  }

  /** What a sweep or a calibration found. */
  public Message answer(Job job) {
    requireNoError(job);
    return connection.withRetries(
        channel -> {
          var studies =
              StudyServiceGrpc.newBlockingStub(channel).withDeadlineAfter(CALL_SECONDS, SECONDS);
          return job.getKind() == JobKind.JOB_KIND_SWEEP
              ? studies.getSweep(GetSweepRequest.newBuilder().setJobId(job.getId()).build())
              : studies.getCalibration(
                  GetCalibrationRequest.newBuilder().setJobId(job.getId()).build());
        });
  }

  public Scenario scenario(String id) {
    DownloadScenarioRequest request =
        DownloadScenarioRequest.newBuilder().setScenarioId(id).build();
    return download(
        channel ->
            NetworkServiceGrpc.newBlockingStub(channel)
                .withDeadlineAfter(TRANSFER_SECONDS, SECONDS)
                .downloadScenario(request),
        DownloadScenarioResponse::getPiece,
        Scenario.parser());
  }

  private <R, T> T download(
      Function<Channel, Iterator<R>> call, Function<R, ByteString> piece, Parser<T> parser) {
    ByteString whole =
        connection.withRetries(
            channel -> {
              ByteString joined = ByteString.EMPTY;
              for (Iterator<R> responses = call.apply(channel); responses.hasNext(); ) {
                joined = joined.concat(piece.apply(responses.next()));
              }
              return joined;
            });
    try {
      return parser.parseFrom(whole);
    } catch (InvalidProtocolBufferException e) {
      throw new ClusterException(Kind.OTHER, "the download is damaged: " + e.getMessage(), e);
    }
  }

  private static String upload(Channel channel, ByteString bytes) {
    CompletableFuture<String> id = new CompletableFuture<>();
    StreamObserver<UploadScenarioRequest> pieces =
        NetworkServiceGrpc.newStub(channel)
            .withDeadlineAfter(TRANSFER_SECONDS, SECONDS)
            .uploadScenario(new Receipt(id));
    for (int at = 0; at < bytes.size(); at += PIECE_BYTES) {
      ByteString piece = bytes.substring(at, Math.min(bytes.size(), at + PIECE_BYTES));
      pieces.onNext(UploadScenarioRequest.newBuilder().setPiece(piece).build());
    }
    pieces.onCompleted();
    try {
      return id.join();
    } catch (CompletionException e) {
      throw Status.fromThrowable(e).asRuntimeException();
    }
  }

  private record Receipt(CompletableFuture<String> id)
      implements StreamObserver<UploadScenarioResponse> {
    @Override
    public void onNext(UploadScenarioResponse response) {
      id.complete(response.getInfo().getId());
    }

    @Override
    public void onError(Throwable failure) {
      id.completeExceptionally(failure);
    }

    @Override
    public void onCompleted() {
      onError(Status.INTERNAL.withDescription("the upload got no answer").asRuntimeException());
    }
  }

  private static OrchestratorServiceGrpc.OrchestratorServiceBlockingStub jobs(Channel channel) {
    return OrchestratorServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(CALL_SECONDS, SECONDS);
  }

  @Override
  public void close() {
    connection.close();
  }
}
