package io.maas.orchestrator.server.http;

import com.google.protobuf.BytesValue;
import io.maas.v1.Plan;
import io.maas.v1.SetPlanRequest;
import io.maas.v1.Statement;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** Plans, with their quotes and statements, and the audit log. */
@Path("/v1")
public class PlanRoutes {
  private final HttpCall call;

  PlanRoutes(HttpCall call) {
    this.call = call;
  }

  @PUT
  @Path("/plans/{name}")
  @Transcodes(value = "PlanService/SetPlan", takes = SetPlanRequest.class, gives = Plan.class)
  public Uni<Response> setPlan() {
    return call.answer();
  }

  @GET
  @Path("/plans")
  @Transcodes("PlanService/ListPlans")
  public Uni<Response> listPlans() {
    return call.answer();
  }

  @GET
  @Path("/plans/{name}")
  @Transcodes(value = "PlanService/GetPlan", gives = Plan.class)
  public Uni<Response> getPlan() {
    return call.answer();
  }

  @GET
  @Path("/plans/{name}/revisions")
  @Transcodes("PlanService/ListPlanRevisions")
  public Uni<Response> listPlanRevisions() {
    return call.answer();
  }

  @DELETE
  @Path("/plans/{name}")
  @Transcodes("PlanService/DeletePlan")
  public Uni<Response> deletePlan() {
    return call.answer();
  }

  @POST
  @Path("/plans/{plan}/statement")
  @Transcodes(value = "PlanService/SettlePlan", takes = BytesValue.class, gives = Statement.class)
  public Uni<Response> settlePlan() {
    return call.answer();
  }

  @POST
  @Path("/plans/{plan}/statement/{name}")
  @Transcodes(value = "PlanService/DownloadStatement", takes = BytesValue.class)
  public Uni<Response> downloadStatement() {
    return call.answer();
  }

  @GET
  @Path("/plans/{plan}/quote")
  @Transcodes(value = "OrchestratorService/Quote", omits = "job_id")
  public Uni<Response> quotePlan() {
    return call.answer();
  }

  @GET
  @Path("/audit")
  @Transcodes("AuditService/ListAuditEntries")
  public Uni<Response> listAuditEntries() {
    return call.answer();
  }
}
