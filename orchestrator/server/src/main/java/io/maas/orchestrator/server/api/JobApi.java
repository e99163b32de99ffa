package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.grpc.stub.StreamObserver;
import io.maas.orchestrator.server.run.Scheduler;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Statuses;
import io.maas.v1.CancelJobRequest;
import io.maas.v1.CancelJobResponse;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.CreateJobResponse;
import io.maas.v1.DeleteJobRequest;
import io.maas.v1.DeleteJobResponse;
import io.maas.v1.DownloadResultRequest;
import io.maas.v1.DownloadResultResponse;
import io.maas.v1.GetJobRequest;
import io.maas.v1.GetJobResponse;
import io.maas.v1.GetResultRequest;
import io.maas.v1.GetResultResponse;
import io.maas.v1.Job;
import io.maas.v1.ListJobsRequest;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.OrchestratorServiceGrpc;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.WatchJobRequest;
import io.maas.v1.WatchJobResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;

/** The methods on jobs. */
@GrpcService
public class JobApi extends OrchestratorServiceGrpc.OrchestratorServiceImplBase {
  /** What a gRPC client reads by default, less the response's own few bytes. */
  private static final int RESULT_BYTES = (4 << 20) - 16;

  private final Calls calls;
  private final Admission admission;
  private final JobStore store;
  private final Scheduler scheduler;
  private final Watches watches;
  private final Quotes quotes;
  private final SolvedJobs solved;

  JobApi(
      Calls calls,
      Admission admission,
      JobStore store,
      Scheduler scheduler,
      Watches watches,
      Quotes quotes,
      SolvedJobs solved) {
    this.calls = calls;
    this.admission = admission;
    this.store = store;
    this.scheduler = scheduler;
    this.watches = watches;
    this.quotes = quotes;
    this.solved = solved;
  }

  @Override
  public void createJob(CreateJobRequest request, StreamObserver<CreateJobResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            CreateJobResponse.newBuilder().setJob(admission.admit(caller, request, stop)).build());
  }

  @Override
  public void getJob(GetJobRequest request, StreamObserver<GetJobResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          Job job = store.get(Requests.key(caller, request.getJobId()));
          return GetJobResponse.newBuilder().setJob(scheduler.freshen(job)).build();
        });
  }

  @Override
  public void listJobs(ListJobsRequest request, StreamObserver<ListJobsResponse> responses) {
    calls.unary(responses, (caller, stop) -> page(caller, request));
  }

  @Override
  public void watchJob(WatchJobRequest request, StreamObserver<WatchJobResponse> responses) {
    watches.add(request.getJobId(), responses);
  }

  @Override
  public void cancelJob(CancelJobRequest request, StreamObserver<CancelJobResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          Job job = store.cancel(Requests.key(caller, request.getJobId()), caller.author());
          scheduler.jobStopped();
          return CancelJobResponse.newBuilder().setJob(scheduler.freshen(job)).build();
        });
  }

  @Override
  public void deleteJob(DeleteJobRequest request, StreamObserver<DeleteJobResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          JobKey key = Requests.key(caller, request.getJobId());
          store.delete(key, request.getForce(), caller.author());
          quotes.forget(key);
          scheduler.jobStopped();
          return DeleteJobResponse.getDefaultInstance();
        });
  }

  @Override
  public void getResult(GetResultRequest request, StreamObserver<GetResultResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          ByteString bytes = solved.resultBytes(Requests.key(caller, request.getJobId()), stop);
          if (bytes.size() > RESULT_BYTES) {
            throw Statuses.exhausted(
                "The result has %d bytes, too many for one message. Use DownloadResult."
                    .formatted(bytes.size()));
          }
          return GetResultResponse.newBuilder()
              .setResult(Chunks.parse(Result.parser(), bytes, "Result"))
              .build();
        });
  }

  @Override
  public void downloadResult(
      DownloadResultRequest request, StreamObserver<DownloadResultResponse> responses) {
    calls.chunked(
        responses,
        chunk -> DownloadResultResponse.newBuilder().setPiece(chunk).build(),
        (caller, stop) -> solved.resultBytes(Requests.key(caller, request.getJobId()), stop));
  }

  @Override
  public void quote(QuoteRequest request, StreamObserver<QuoteResponse> responses) {
    calls.unary(responses, (caller, stop) -> quotes.answer(caller, request));
  }

  private ListJobsResponse page(Caller caller, ListJobsRequest request) {
    int size = Calls.pageSize(request.getPageSize(), Pages.LARGEST_SIZE);
    List<Job> jobs =
        store.list(
            caller.tenant(),
            JobLabels.filter(request),
            Pages.position(request.getPageToken()),
            size + 1);
    ListJobsResponse.Builder page = ListJobsResponse.newBuilder();
    jobs.stream().limit(size).map(scheduler::freshen).forEach(page::addJobs);
    // Starting designs could make a page larger than a client accepts.
    page.getJobsBuilderList()
        .forEach(job -> job.getOptionsBuilder().clearStartLinks().clearStartFleets());
    if (jobs.size() > size) {
      page.setNextPageToken(Pages.token(JobStore.Position.of(jobs.get(size - 1))));
    }
    return page.build();
  }
}
