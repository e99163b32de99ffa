package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.maas.orchestrator.server.remote.ScenarioClient;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.Caller;
import io.maas.server.Calls;
import io.maas.server.Pieces;
import io.maas.server.ScenarioIds;
import io.maas.server.Settings;
import io.maas.server.Statuses;
import io.maas.v1.CreateScenarioRequest;
import io.maas.v1.CreateScenarioResponse;
import io.maas.v1.DeleteScenarioRequest;
import io.maas.v1.DeleteScenarioResponse;
import io.maas.v1.DownloadScenarioRequest;
import io.maas.v1.DownloadScenarioResponse;
import io.maas.v1.GetScenarioRequest;
import io.maas.v1.GetScenarioResponse;
import io.maas.v1.ImportScenarioRequest;
import io.maas.v1.ImportScenarioResponse;
import io.maas.v1.ListScenariosRequest;
import io.maas.v1.ListScenariosResponse;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.UploadScenarioRequest;
import io.maas.v1.UploadScenarioResponse;
import io.maas.v1.ValidateScenarioRequest;
import io.maas.v1.ValidateScenarioResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Passes the methods on scenarios on to the network service, so that a client needs one address.
 */
@GrpcService
public class ScenarioApi extends NetworkServiceGrpc.NetworkServiceImplBase {
  private final Calls calls;
  private final ScenarioClient scenarios;
  private final JobStore store;
  private final Calls.Limit scenarioLimit;
  private final Calls.Limit importLimit;

  ScenarioApi(Calls calls, ScenarioClient scenarios, JobStore store, Settings settings) {
    this.calls = calls;
    this.scenarios = scenarios;
    this.store = store;
    scenarioLimit = settings.scenarioLimit();
    importLimit = settings.importLimit();
  }

  @Override
  public void createScenario(
      CreateScenarioRequest request, StreamObserver<CreateScenarioResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getCreateScenarioMethod(), request));
  }

  @Override
  public StreamObserver<UploadScenarioRequest> uploadScenario(
      StreamObserver<UploadScenarioResponse> responses) {
    return passPieces(
        NetworkServiceGrpc.getUploadScenarioMethod(),
        responses,
        scenarioLimit,
        UploadScenarioRequest::getPiece,
        (first, piece) -> first.toBuilder().setPiece(piece).build());
  }

  @Override
  public StreamObserver<ValidateScenarioRequest> validateScenario(
      StreamObserver<ValidateScenarioResponse> responses) {
    return passPieces(
        NetworkServiceGrpc.getValidateScenarioMethod(),
        responses,
        scenarioLimit,
        ValidateScenarioRequest::getPiece,
        (first, piece) -> first.toBuilder().setPiece(piece).build());
  }

  @Override
  public StreamObserver<ImportScenarioRequest> importScenario(
      StreamObserver<ImportScenarioResponse> responses) {
    return passPieces(
        NetworkServiceGrpc.getImportScenarioMethod(),
        responses,
        importLimit,
        ImportScenarioRequest::getPiece,
        (first, piece) -> first.toBuilder().setPiece(piece).build());
  }

  @Override
  public void getScenario(
      GetScenarioRequest request, StreamObserver<GetScenarioResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getGetScenarioMethod(), request));
  }

  @Override
  public void downloadScenario(
      DownloadScenarioRequest request, StreamObserver<DownloadScenarioResponse> responses) {
    calls.pieces(
        responses,
        piece -> DownloadScenarioResponse.newBuilder().setPiece(piece).build(),
        (caller, stop) -> scenarios.download(caller, request, stop));
  }

  @Override
  public void listScenarios(
      ListScenariosRequest request, StreamObserver<ListScenariosResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getListScenariosMethod(), request));
  }

  @Override
  public void deleteScenario(
      DeleteScenarioRequest request, StreamObserver<DeleteScenarioResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          requireUnused(caller, ScenarioIds.require(request.getScenarioId()));
          return pass(NetworkServiceGrpc.getDeleteScenarioMethod(), request).run(caller, stop);
        });
  }

  private void requireUnused(Caller caller, String scenarioId) {
    Optional<String> job = store.jobThatNeeds(caller.tenant(), scenarioId);
    if (job.isPresent()) {
      throw Statuses.error(
          Status.FAILED_PRECONDITION,
          "Job " + job.get() + " needs this scenario. Wait until it is done, or cancel it.");
    }
  }

  private <Q, R> Calls.Work<R> pass(MethodDescriptor<Q, R> method, Q request) {
    return (caller, stop) -> scenarios.call(caller, method, List.of(request), stop).get(0);
  }

  private <Q, R> StreamObserver<Q> passPieces(
      MethodDescriptor<Q, R> method,
      StreamObserver<R> responses,
      Calls.Limit limit,
      Function<Q, ByteString> pieceOf,
      BiFunction<Q, ByteString, Q> withPiece) {
    return calls.gather(
        responses,
        pieceOf,
        limit,
        (first, joined) -> {
          List<Q> requests =
              Pieces.split(joined).stream().map(piece -> withPiece.apply(first, piece)).toList();
          return (caller, stop) -> scenarios.call(caller, method, requests, stop);
        });
  }
}
