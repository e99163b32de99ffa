package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.maas.model.StopSignal;
import io.maas.orchestrator.server.remote.ScenarioClient;
import io.maas.orchestrator.server.store.AuditLog;
import io.maas.orchestrator.server.store.JobStore;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.v1.AuditAction;
import io.maas.v1.CreateScenarioRequest;
import io.maas.v1.CreateScenarioResponse;
import io.maas.v1.DeleteScenarioRequest;
import io.maas.v1.DeleteScenarioResponse;
import io.maas.v1.DownloadScenarioRequest;
import io.maas.v1.DownloadScenarioResponse;
import io.maas.v1.EditScenarioRequest;
import io.maas.v1.EditScenarioResponse;
import io.maas.v1.GetScenarioRequest;
import io.maas.v1.GetScenarioResponse;
import io.maas.v1.ImportScenarioRequest;
import io.maas.v1.ImportScenarioResponse;
import io.maas.v1.ListScenariosRequest;
import io.maas.v1.ListScenariosResponse;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.ScenarioInfo;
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
  private final AuditLog audit;
  private final Memory memory;
  private final SizeLimit scenarioLimit;
  private final SizeLimit importLimit;

  ScenarioApi(
      Calls calls,
      ScenarioClient scenarios,
      JobStore store,
      AuditLog audit,
      Memory memory,
      Settings settings) {
    this.audit = audit;
    this.memory = memory;
    this.calls = calls;
    this.scenarios = scenarios;
    this.store = store;
    scenarioLimit = SizeLimit.ofScenario(settings);
    importLimit = SizeLimit.ofImport(settings);
  }

  @Override
  public void createScenario(
      CreateScenarioRequest request, StreamObserver<CreateScenarioResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getCreateScenarioMethod(), request));
  }

  @Override
  public StreamObserver<UploadScenarioRequest> uploadScenario(
      StreamObserver<UploadScenarioResponse> responses) {
    return passChunks(
        NetworkServiceGrpc.getUploadScenarioMethod(),
        responses,
        scenarioLimit,
        UploadScenarioRequest::getPiece,
        (first, chunk) -> first.toBuilder().setPiece(chunk).build());
  }

  @Override
  public StreamObserver<ValidateScenarioRequest> validateScenario(
      StreamObserver<ValidateScenarioResponse> responses) {
    return passChunks(
        NetworkServiceGrpc.getValidateScenarioMethod(),
        responses,
        scenarioLimit,
        ValidateScenarioRequest::getPiece,
        (first, chunk) -> first.toBuilder().setPiece(chunk).build());
  }

  @Override
  public StreamObserver<ImportScenarioRequest> importScenario(
      StreamObserver<ImportScenarioResponse> responses) {
    return passChunks(
        NetworkServiceGrpc.getImportScenarioMethod(),
        responses,
        importLimit,
        ImportScenarioRequest::getPiece,
        (first, chunk) -> first.toBuilder().setPiece(chunk).build());
  }

  @Override
  public void editScenario(
      EditScenarioRequest request, StreamObserver<EditScenarioResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getEditScenarioMethod(), request));
  }

  @Override
  public void getScenario(
      GetScenarioRequest request, StreamObserver<GetScenarioResponse> responses) {
    calls.unary(responses, pass(NetworkServiceGrpc.getGetScenarioMethod(), request));
  }

  @Override
  public void downloadScenario(
      DownloadScenarioRequest request, StreamObserver<DownloadScenarioResponse> responses) {
    calls.chunked(
        responses,
        chunk -> DownloadScenarioResponse.newBuilder().setPiece(chunk).build(),
        (caller, stop) -> {
          var get = GetScenarioRequest.newBuilder().setScenarioId(request.getScenarioId()).build();
          long bytes =
              pass(NetworkServiceGrpc.getGetScenarioMethod(), get)
                  .run(caller, stop)
                  .getInfo()
                  .getSizeBytes();
          return memory.use(
              caller.tenant(),
              Memory.PER_PASSED_BYTE * bytes,
              stop,
              () -> scenarios.download(caller, request, stop));
        });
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
          DeleteScenarioResponse gone =
              pass(NetworkServiceGrpc.getDeleteScenarioMethod(), request).run(caller, stop);
          audit.add(
              caller.tenant(),
              caller.author(),
              AuditAction.AUDIT_ACTION_SCENARIO_DELETED,
              request.getScenarioId());
          return gone;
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
    return (caller, stop) -> call(caller, method, List.of(request), stop).get(0);
  }

  private <Q, R> StreamObserver<Q> passChunks(
      MethodDescriptor<Q, R> method,
      StreamObserver<R> responses,
      SizeLimit limit,
      Function<Q, ByteString> chunkOf,
      BiFunction<Q, ByteString, Q> withChunk) {
    return calls.gather(
        responses,
        chunkOf,
        limit,
        Memory.PER_PASSED_BYTE,
        (first, joined) -> {
          List<Q> requests = Chunks.split(joined, chunk -> withChunk.apply(first, chunk));
          return (caller, stop) -> call(caller, method, requests, stop);
        });
  }

  private <Q, R> List<R> call(
      Caller caller, MethodDescriptor<Q, R> method, List<Q> requests, StopSignal stop) {
    List<R> responses = scenarios.call(caller, method, requests, stop);
    stored(responses.get(0))
        .ifPresent(
            info ->
                audit.add(
                    caller.tenant(),
                    caller.author(),
                    AuditAction.AUDIT_ACTION_SCENARIO_STORED,
                    info.getId()));
    return responses;
  }

  /** The scenario that a call has stored, if it was one that does. */
  private static Optional<ScenarioInfo> stored(Object response) {
    if (response instanceof CreateScenarioResponse created) {
      return Optional.of(created.getInfo());
    } else if (response instanceof UploadScenarioResponse uploaded) {
      return Optional.of(uploaded.getInfo());
    } else if (response instanceof ImportScenarioResponse imported) {
      return Optional.of(imported.getInfo());
    }
    return response instanceof EditScenarioResponse edited
        ? Optional.of(edited.getInfo())
        : Optional.empty();
  }
}
