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
import io.maas.server.threads.ThreadBudget;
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
  private final ThreadBudget budget;
  private final SizeLimit size;
  private final int unpackedBytes;

  CalibrationEndpoint(Calls calls, Settings settings, ThreadBudget budget) {
    this.calls = calls;
    this.budget = budget;
    size = SizeLimit.ofImport(settings);
    unpackedBytes = settings.limits().unpackedBytes();
  }

  @Override
  public StreamObserver<ImportForCalibrationRequest> importForCalibration(
      StreamObserver<ImportForCalibrationResponse> responses) {
    return calls.gather(
        responses,
        ImportForCalibrationRequest::getPiece,
        size,
        (first, bytes) ->
            (caller, stop) ->
                Chunks.split(
                    budget.use(stop, () -> run(bytes, first.getFittedList(), stop)),
                    chunk -> ImportForCalibrationResponse.newBuilder().setPiece(chunk).build()));
  }

  private ByteString run(ByteString bytes, List<String> fitted, StopSignal stop) {
    ListEntries.requireFewFiles(bytes, CalibrationRequest.getDescriptor());
    CalibrationRequest request =
        Chunks.parse(CalibrationRequest.parser(), bytes, "CalibrationRequest");
    return CalibrationImports.run(request, fitted, unpackedBytes, step -> stop.throwIfRaised())
        .toByteString();
  }
}
