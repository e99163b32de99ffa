package io.maas.network.server;

import com.google.protobuf.ByteString;
import io.grpc.stub.StreamObserver;
import io.maas.model.StopSignal;
import io.maas.network.pipeline.CalibrationImports;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.ListEntries;
import io.maas.server.rpc.SizeLimit;
import io.maas.v1.CalibrationImportServiceGrpc;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.ImportForCalibrationRequest;
import io.maas.v1.ImportForCalibrationResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;

/**
 * Imports for the orchestrator's calibrations, which keeps the importers out of the orchestrator.
 */
@GrpcService
public final class CalibrationEndpoint
    extends CalibrationImportServiceGrpc.CalibrationImportServiceImplBase {
  private final Calls calls;
  private final Turns turns;
  private final SizeLimit size;

  CalibrationEndpoint(Calls calls, Settings settings, Turns turns) {
    this.calls = calls;
    this.turns = turns;
    size = SizeLimit.ofImport(settings);
  }

  @Override
  public StreamObserver<ImportForCalibrationRequest> importForCalibration(
      StreamObserver<ImportForCalibrationResponse> responses) {
    return calls.spool(
        responses,
        ImportForCalibrationRequest::getPiece,
        size,
        (first, bytes) ->
            (caller, stop) ->
                Chunks.split(
                    turns.onImport(
                        caller,
                        bytes,
                        stop,
                        (unpacked, signal) ->
                            run(bytes.read(), first.getFittedList(), unpacked, signal)),
                    chunk -> ImportForCalibrationResponse.newBuilder().setPiece(chunk).build()));
  }

  private static ByteString run(
      ByteString bytes, List<String> fitted, int unpackedBytes, StopSignal stop) {
    ListEntries.requireFewFiles(bytes, CalibrationRequest.getDescriptor());
    CalibrationRequest request =
        Chunks.parse(CalibrationRequest.parser(), bytes, "CalibrationRequest");
    return CalibrationImports.run(request, fitted, unpackedBytes, step -> stop.throwIfRaised())
        .toByteString();
  }
}
