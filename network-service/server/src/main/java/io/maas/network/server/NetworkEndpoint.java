package io.maas.network.server;

import com.google.protobuf.ByteString;
import io.grpc.stub.StreamObserver;
import io.maas.model.StopSignal;
import io.maas.network.Importer.Imported;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioMessages;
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
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioFormat;
import io.maas.v1.ScenarioProblem;
import io.maas.v1.UploadScenarioRequest;
import io.maas.v1.UploadScenarioResponse;
import io.maas.v1.ValidateScenarioRequest;
import io.maas.v1.ValidateScenarioResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;

/** The gRPC methods of the network service. */
@GrpcService
public final class NetworkEndpoint extends NetworkServiceGrpc.NetworkServiceImplBase {
  private final Calls calls;
  private final ScenarioService scenarios;
  private final SizeLimit size;
  private final SizeLimit importSize;
  private final Turns turns;
  private final Memory memory;

  NetworkEndpoint(
      Calls calls, ScenarioService scenarios, Settings settings, Turns turns, Memory memory) {
    this.calls = calls;
    this.scenarios = scenarios;
    size = SizeLimit.ofScenario(settings);
    importSize = SizeLimit.ofImport(settings);
    this.turns = turns;
    this.memory = memory;
  }

  @Override
  public void createScenario(
      CreateScenarioRequest request, StreamObserver<CreateScenarioResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          int bytes = request.getScenario().getSerializedSize();
          size.check(bytes);
          return turns.onScenario(caller, bytes, stop, () -> create(caller, request.getScenario()));
        });
  }

  @Override
  public StreamObserver<UploadScenarioRequest> uploadScenario(
      StreamObserver<UploadScenarioResponse> responses) {
    return calls.spool(
        responses,
        UploadScenarioRequest::getPiece,
        size,
        (first, bytes) ->
            (caller, stop) ->
                List.of(
                    turns.onScenario(
                        caller,
                        bytes.size(),
                        stop,
                        () -> upload(caller, first.getFormat(), bytes.read()))));
  }

  @Override
  public StreamObserver<ValidateScenarioRequest> validateScenario(
      StreamObserver<ValidateScenarioResponse> responses) {
    return calls.spool(
        responses,
        ValidateScenarioRequest::getPiece,
        size,
        (first, bytes) ->
            (caller, stop) ->
                List.of(
                    turns.onScenario(
                        caller,
                        bytes.size(),
                        stop,
                        () -> validate(first.getFormat(), bytes.read()))));
  }

  @Override
  public StreamObserver<ImportScenarioRequest> importScenario(
      StreamObserver<ImportScenarioResponse> responses) {
    return calls.spool(
        responses,
        ImportScenarioRequest::getPiece,
        importSize,
        (first, bytes) ->
            (caller, stop) ->
                turns.onImport(
                    caller,
                    bytes,
                    stop,
                    (unpacked, signal) ->
                        List.of(importFiles(caller, bytes.read(), unpacked, signal))));
  }

  @Override
  public void editScenario(
      EditScenarioRequest request, StreamObserver<EditScenarioResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            turns.onScenario(
                caller,
                sizeOf(caller, request.getScenarioId()) + request.getSerializedSize(),
                stop,
                () -> edit(caller, request)));
  }

  @Override
  public void getScenario(
      GetScenarioRequest request, StreamObserver<GetScenarioResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) ->
            GetScenarioResponse.newBuilder()
                .setInfo(scenarios.get(caller.tenant(), request.getScenarioId()))
                .build());
  }

  @Override
  public void downloadScenario(
      DownloadScenarioRequest request, StreamObserver<DownloadScenarioResponse> responses) {
    calls.chunked(
        responses,
        chunk -> DownloadScenarioResponse.newBuilder().setPiece(chunk).build(),
        (caller, stop) ->
            memory.use(
                caller.tenant(),
                sizeOf(caller, request.getScenarioId()),
                stop,
                () -> scenarios.content(caller.tenant(), request.getScenarioId())));
  }

  @Override
  public void listScenarios(
      ListScenariosRequest request, StreamObserver<ListScenariosResponse> responses) {
    calls.unary(responses, (caller, stop) -> scenarios.list(caller.tenant(), request));
  }

  @Override
  public void deleteScenario(
      DeleteScenarioRequest request, StreamObserver<DeleteScenarioResponse> responses) {
    calls.unary(
        responses,
        (caller, stop) -> {
          scenarios.delete(caller.tenant(), request.getScenarioId());
          return DeleteScenarioResponse.getDefaultInstance();
        });
  }

  private long sizeOf(Caller caller, String scenarioId) {
    return scenarios.get(caller.tenant(), scenarioId).getSizeBytes();
  }

  private CreateScenarioResponse create(Caller caller, Scenario scenario) {
    ValidScenario valid = ScenarioMessages.validate("scenario", scenario);
    return CreateScenarioResponse.newBuilder()
        .setInfo(scenarios.add(caller.tenant(), valid, size))
        .addAllWarnings(toMessages(valid.warnings()))
        .build();
  }

  private UploadScenarioResponse upload(Caller caller, ScenarioFormat format, ByteString bytes) {
    ValidScenario valid = ScenarioBytes.read(format, bytes);
    return UploadScenarioResponse.newBuilder()
        .setInfo(scenarios.add(caller.tenant(), valid, size))
        .addAllWarnings(toMessages(valid.warnings()))
        .build();
  }

  private EditScenarioResponse edit(Caller caller, EditScenarioRequest request) {
    ByteString stored = scenarios.content(caller.tenant(), request.getScenarioId());
    ValidScenario base = ValidScenario.of(Chunks.parse(Scenario.parser(), stored, "Scenario"));
    try {
      ScenarioMessages.requireKnownFields(request.getEdits());
      EditsFile.Edited edited = EditsFile.of(request.getEdits(), "edits").applyTo(base);
      return EditScenarioResponse.newBuilder()
          .setInfo(scenarios.add(caller.tenant(), edited.scenario(), size))
          .addAllWarnings(toMessages(edited.warnings()))
          .build();
    } catch (BadInputException bad) {
      throw Statuses.invalid("edits", bad);
    }
  }

  private ImportScenarioResponse importFiles(
      Caller caller, ByteString bytes, int unpackedBytes, StopSignal stop) {
    Imported imported = ImportBytes.read(bytes, unpackedBytes, stop);
    return ImportScenarioResponse.newBuilder()
        .setInfo(scenarios.add(caller.tenant(), imported.valid(), size))
        .setReport(imported.report())
        .build();
  }

  private static ValidateScenarioResponse validate(ScenarioFormat format, ByteString bytes) {
    ValidateScenarioResponse.Builder verdict = ValidateScenarioResponse.newBuilder();
    try {
      ValidScenario valid = ScenarioBytes.read(format, bytes);
      verdict
          .setValid(true)
          .addAllWarnings(toMessages(valid.warnings()))
          .setWarningCount(valid.warningCount());
    } catch (BadInputException bad) {
      verdict.addAllErrors(toMessages(bad.errors())).setErrorCount(bad.errorCount());
    }
    return verdict.build();
  }

  private static List<ScenarioProblem> toMessages(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                ScenarioProblem.newBuilder()
                    .setReason(problem.kind().name())
                    .setField(problem.field())
                    .setLine(problem.line())
                    .setDescription(problem.description())
                    .build())
        .toList();
  }
}
