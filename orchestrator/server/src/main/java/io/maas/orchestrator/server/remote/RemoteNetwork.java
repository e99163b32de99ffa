package io.maas.orchestrator.server.remote;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.maas.model.StopSignal;
import io.maas.server.peers.Peers;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Chunks;
import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationImportServiceGrpc;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.DeleteScenarioRequest;
import io.maas.v1.ImportForCalibrationRequest;
import io.maas.v1.ImportForCalibrationResponse;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.UploadScenarioRequest;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;

/** The network service as one run's study sees it: it has no outages. */
public final class RemoteNetwork {
  private static final Logger LOG = Logger.getLogger(RemoteNetwork.class);

  /** Tidying up is not worth holding up a job for longer. */
  private static final double DISCARD_SECONDS = 5;

  private final Peers peers;
  private final Caller caller;
  private final Outages outages;
  private final StopSignal halt;

  RemoteNetwork(Peers peers, Caller caller, Outages outages, StopSignal halt) {
    this.peers = peers;
    this.caller = caller;
    this.outages = outages;
    this.halt = halt;
  }

  /** Returns the scenario's id. */
  public String store(ByteString scenario) {
    List<UploadScenarioRequest> pieces =
        Chunks.split(scenario, chunk -> UploadScenarioRequest.newBuilder().setPiece(chunk).build());
    return call(NetworkServiceGrpc.getUploadScenarioMethod(), pieces, halt)
        .get(0)
        .getInfo()
        .getId();
  }

  /** Tries once, also for a run that is halted. */
  public void discard(String scenarioId) {
    try {
      Rpc.call(
          peers.network(caller),
          NetworkServiceGrpc.getDeleteScenarioMethod(),
          List.of(DeleteScenarioRequest.newBuilder().setScenarioId(scenarioId).build()),
          StopSignal.after(DISCARD_SECONDS));
    } catch (StatusRuntimeException | CancellationException e) {
      LOG.warnf("Scenario %s stays stored: %s", scenarioId, e.getMessage());
    }
  }

  public CalibrationImport importFor(
      CalibrationRequest request, List<String> fitted, StopSignal stop) {
    List<ImportForCalibrationRequest> pieces =
        Chunks.split(
            request.toByteString(),
            chunk ->
                ImportForCalibrationRequest.newBuilder()
                    .setPiece(chunk)
                    .addAllFitted(fitted)
                    .build());
    ByteString joined =
        Chunks.join(
            call(
                    CalibrationImportServiceGrpc.getImportForCalibrationMethod(),
                    pieces,
                    halt.or(stop))
                .iterator(),
            ImportForCalibrationResponse::getPiece);
    return Chunks.parse(CalibrationImport.parser(), joined, "CalibrationImport");
  }

  /** A refusal is thrown as the status that it is, since it speaks of the tenant's input. */
  private <Q, R> List<R> call(MethodDescriptor<Q, R> method, List<Q> requests, StopSignal stop) {
    try {
      return outages.waitOut(
          "network service", () -> Rpc.call(peers.network(caller), method, requests, stop), stop);
    } catch (IllegalStateException e) {
      throw e.getCause() instanceof StatusRuntimeException refusal ? refusal : e;
    }
  }
}
