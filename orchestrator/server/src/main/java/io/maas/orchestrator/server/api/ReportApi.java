package io.maas.orchestrator.server.api;

import io.grpc.stub.StreamObserver;
import io.maas.server.rpc.Calls;
import io.maas.studies.files.Outputs;
import io.maas.v1.CompareJobsRequest;
import io.maas.v1.CompareJobsResponse;
import io.maas.v1.DownloadComparisonRequest;
import io.maas.v1.DownloadComparisonResponse;
import io.maas.v1.DownloadFileRequest;
import io.maas.v1.DownloadFileResponse;
import io.maas.v1.ListFilesRequest;
import io.maas.v1.ListFilesResponse;
import io.maas.v1.ReportServiceGrpc;
import io.quarkus.grpc.GrpcService;

/** The methods on jobs' files and comparisons. */
@GrpcService
public class ReportApi extends ReportServiceGrpc.ReportServiceImplBase {
  private final Calls calls;
  private final JobFiles files;
  private final Comparisons comparisons;

  ReportApi(Calls calls, JobFiles files, Comparisons comparisons) {
    this.calls = calls;
    this.files = files;
    this.comparisons = comparisons;
  }

  @Override
  public void listFiles(ListFilesRequest request, StreamObserver<ListFilesResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            ListFilesResponse.newBuilder()
                .addAllFiles(files.list(Requests.key(caller, request.getJobId()), stop))
                .build());
  }

  @Override
  public void downloadFile(
      DownloadFileRequest request, StreamObserver<DownloadFileResponse> responses) {
    String type = Outputs.mediaType(request.getName());
    calls.chunked(
        responses,
        chunk -> DownloadFileResponse.newBuilder().setPiece(chunk).setMediaType(type).build(),
        (caller, stop) ->
            files.read(Requests.key(caller, request.getJobId()), request.getName(), stop));
  }

  @Override
  public void compareJobs(
      CompareJobsRequest request, StreamObserver<CompareJobsResponse> responses) {
    calls.unary(
        responses, (caller, stop) -> comparisons.summary(caller, request.getJobIdsList(), stop));
  }

  @Override
  public void downloadComparison(
      DownloadComparisonRequest request, StreamObserver<DownloadComparisonResponse> responses) {
    String type = Outputs.mediaType(request.getName());
    calls.chunked(
        responses,
        chunk -> DownloadComparisonResponse.newBuilder().setPiece(chunk).setMediaType(type).build(),
        (caller, stop) ->
            comparisons.file(caller, request.getJobIdsList(), request.getName(), stop));
  }
}
