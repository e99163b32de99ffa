package io.maas.orchestrator.server.api;

import static java.util.Objects.requireNonNull;

import io.grpc.stub.StreamObserver;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Statuses;
import io.maas.studies.files.Outputs;
import io.maas.studies.settlement.Settled;
import io.maas.v1.DeletePlanRequest;
import io.maas.v1.DeletePlanResponse;
import io.maas.v1.DownloadStatementRequest;
import io.maas.v1.DownloadStatementResponse;
import io.maas.v1.GetPlanRequest;
import io.maas.v1.GetPlanResponse;
import io.maas.v1.ListPlanRevisionsRequest;
import io.maas.v1.ListPlanRevisionsResponse;
import io.maas.v1.ListPlansRequest;
import io.maas.v1.ListPlansResponse;
import io.maas.v1.PlanServiceGrpc;
import io.maas.v1.SetPlanRequest;
import io.maas.v1.SetPlanResponse;
import io.maas.v1.SettlePlanRequest;
import io.maas.v1.SettlePlanResponse;
import io.quarkus.grpc.GrpcService;
import java.util.List;
import java.util.Optional;

/** The gRPC methods on plans. */
@GrpcService
public class PlanApi extends PlanServiceGrpc.PlanServiceImplBase {
  private final Calls calls;
  private final Plans plans;
  private final Statements statements;
  private final SizeLimit listLimit;

  PlanApi(Calls calls, Plans plans, Statements statements, Settings settings) {
    this.statements = statements;
    listLimit =
        new SizeLimit("trip list", settings.limits().piecesBytes(), "maas.limits.pieces-bytes");
    this.calls = calls;
    this.plans = plans;
  }

  @Override
  public void setPlan(SetPlanRequest request, StreamObserver<SetPlanResponse> responses) {
    calls.unary(responses, (caller, stop) -> plans.set(caller, request));
  }

  @Override
  public void getPlan(GetPlanRequest request, StreamObserver<GetPlanResponse> responses) {
    calls.unary(responses, (caller, stop) -> plans.get(caller, request));
  }

  @Override
  public void listPlans(ListPlansRequest request, StreamObserver<ListPlansResponse> responses) {
    calls.unary(responses, (caller, stop) -> plans.list(caller, request));
  }

  @Override
  public void listPlanRevisions(
      ListPlanRevisionsRequest request, StreamObserver<ListPlanRevisionsResponse> responses) {
    calls.unary(responses, (caller, stop) -> plans.revisions(caller, request));
  }

  @Override
  public void deletePlan(DeletePlanRequest request, StreamObserver<DeletePlanResponse> responses) {
    calls.unary(responses, (caller, stop) -> plans.delete(caller, request));
  }

  @Override
  public StreamObserver<SettlePlanRequest> settlePlan(
      StreamObserver<SettlePlanResponse> responses) {
    return calls.gather(
        responses,
        SettlePlanRequest::getPiece,
        listLimit,
        (first, trips) ->
            (caller, stop) -> {
              Optional<Double> periods =
                  Optional.of(first.getPeriods()).filter(unused -> first.hasPeriods());
              Settled settled = statements.settle(caller, first.getPlan(), periods, trips, stop);
              return List.of(
                  SettlePlanResponse.newBuilder().setStatement(settled.statement()).build());
            });
  }

  @Override
  public StreamObserver<DownloadStatementRequest> downloadStatement(
      StreamObserver<DownloadStatementResponse> responses) {
    return calls.gather(
        responses,
        DownloadStatementRequest::getPiece,
        listLimit,
        (first, trips) ->
            (caller, stop) -> {
              if (!List.of(Settled.STATEMENT, Settled.UNSETTLED).contains(first.getName())) {
                throw Statuses.invalid(
                    "name", "Give " + Settled.STATEMENT + " or " + Settled.UNSETTLED + ".");
              }
              Optional<Double> periods =
                  Optional.of(first.getPeriods()).filter(unused -> first.hasPeriods());
              Settled settled = statements.settle(caller, first.getPlan(), periods, trips, stop);
              String type = Outputs.mediaType(first.getName());
              return Chunks.split(
                  requireNonNull(settled.files().get(first.getName())),
                  piece ->
                      DownloadStatementResponse.newBuilder()
                          .setPiece(piece)
                          .setMediaType(type)
                          .build());
            });
  }
}
