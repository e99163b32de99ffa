package io.maas.cli.remote;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.v1.DeletePlanRequest;
import io.maas.v1.ListPlanRevisionsRequest;
import io.maas.v1.ListPlanRevisionsResponse;
import io.maas.v1.ListPlansRequest;
import io.maas.v1.ListPlansResponse;
import io.maas.v1.Plan;
import io.maas.v1.PlanServiceGrpc;
import io.maas.v1.SetPlanRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A cluster's plans. Its methods block and fail as those of {@link Cluster} do. */
public final class PlanClient {
  private final Connection connection;

  PlanClient(Connection connection) {
    this.connection = connection;
  }

  /** Puts a job in force, if the plan is at the expected revision or none is expected. */
  public Plan set(String name, String jobId, Optional<Integer> expectedRevision) {
    SetPlanRequest.Builder request = SetPlanRequest.newBuilder().setName(name).setJobId(jobId);
    expectedRevision.ifPresent(request::setExpectedRevision);
    return connection.withRetries(
        channel -> {
          try {
            return plans(channel).setPlan(request.build()).getPlan();
          } catch (StatusRuntimeException e) {
            // Elsewhere this code is an outage. Here somebody else has switched the plan.
            throw e.getStatus().getCode() == Status.Code.ABORTED
                ? new ClusterException(
                    ClusterException.Kind.OTHER, String.valueOf(e.getStatus().getDescription()), e)
                : e;
          }
        });
  }

  /** The revision in force of each plan, by name. */
  public List<Plan> list() {
    List<Plan> plans = new ArrayList<>();
    ListPlansRequest.Builder request = ListPlansRequest.newBuilder();
    do {
      ListPlansResponse page =
          connection.withRetries(channel -> plans(channel).listPlans(request.build()));
      plans.addAll(page.getPlansList());
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return plans;
  }

  /** Newest first. */
  public List<Plan> revisions(String name) {
    List<Plan> revisions = new ArrayList<>();
    ListPlanRevisionsRequest.Builder request = ListPlanRevisionsRequest.newBuilder().setName(name);
    do {
      ListPlanRevisionsResponse page =
          connection.withRetries(channel -> plans(channel).listPlanRevisions(request.build()));
      revisions.addAll(page.getRevisionsList());
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return revisions;
  }

  public void delete(String name) {
    DeletePlanRequest request = DeletePlanRequest.newBuilder().setName(name).build();
    connection.withRetries(channel -> plans(channel).deletePlan(request));
  }

  private static PlanServiceGrpc.PlanServiceBlockingStub plans(Channel channel) {
    return PlanServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(Cluster.CALL_SECONDS, SECONDS);
  }
}
