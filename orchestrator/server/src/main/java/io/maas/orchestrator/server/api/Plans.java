package io.maas.orchestrator.server.api;

import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.orchestrator.server.store.PlanStore;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.v1.DeletePlanRequest;
import io.maas.v1.DeletePlanResponse;
import io.maas.v1.GetPlanRequest;
import io.maas.v1.GetPlanResponse;
import io.maas.v1.ListPlanRevisionsRequest;
import io.maas.v1.ListPlanRevisionsResponse;
import io.maas.v1.ListPlansRequest;
import io.maas.v1.ListPlansResponse;
import io.maas.v1.Plan;
import io.maas.v1.SetPlanRequest;
import io.maas.v1.SetPlanResponse;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** What clients do with plans, on either protocol. Every method blocks. */
@Singleton
public final class Plans {
  private static final Logger LOG = Logger.getLogger(Plans.class);
  private static final Pattern REVISION = Pattern.compile("\\d{1,9}");

  private final PlanStore store;
  private final Quotes quotes;

  Plans(PlanStore store, Quotes quotes) {
    this.store = store;
    this.quotes = quotes;
  }

  public SetPlanResponse set(Caller caller, SetPlanRequest request) {
    PlanKey key = Requests.planKey(caller, "name", request.getName());
    JobKey job = Requests.key(caller, request.getJobId());
    // The old job answers until the new one is known to.
    quotes.prepare(job);
    OptionalInt expected =
        request.hasExpectedRevision()
            ? OptionalInt.of(request.getExpectedRevision())
            : OptionalInt.empty();
    Plan plan = store.set(key, job.id(), expected, caller.author());
    quotes.known.learn(key, plan, System.nanoTime());
    LOG.infof(
        "Plan %s of tenant %s is at revision %d, job %s.",
        key.name(), key.tenant(), plan.getRevision(), job.id());
    return SetPlanResponse.newBuilder().setPlan(plan).build();
  }

  public GetPlanResponse get(Caller caller, GetPlanRequest request) {
    PlanKey key = Requests.planKey(caller, "name", request.getName());
    return GetPlanResponse.newBuilder().setPlan(store.get(key)).build();
  }

  public ListPlansResponse list(Caller caller, ListPlansRequest request) {
    int size = Calls.pageSize(request.getPageSize(), Pages.LARGEST_SIZE);
    String after = Pages.read(request.getPageToken(), Requests.PLAN_NAME).orElse("");
    List<Plan> plans = store.list(caller.tenant(), after, size + 1);
    return ListPlansResponse.newBuilder()
        .addAllPlans(plans.stream().limit(size).toList())
        .setNextPageToken(plans.size() > size ? Pages.token(plans.get(size - 1).getName()) : "")
        .build();
  }

  public ListPlanRevisionsResponse revisions(Caller caller, ListPlanRevisionsRequest request) {
    PlanKey key = Requests.planKey(caller, "name", request.getName());
    int size = Calls.pageSize(request.getPageSize(), Pages.LARGEST_SIZE);
    int below =
        Pages.read(request.getPageToken(), REVISION)
            .map(Integer::parseInt)
            .orElse(Integer.MAX_VALUE);
    List<Plan> plans = store.history(key, below, size + 1);
    ListPlanRevisionsResponse.Builder page =
        ListPlanRevisionsResponse.newBuilder().addAllRevisions(plans.stream().limit(size).toList());
    if (plans.size() > size) {
      page.setNextPageToken(Pages.token(Integer.toString(plans.get(size - 1).getRevision())));
    }
    return page.build();
  }

  public DeletePlanResponse delete(Caller caller, DeletePlanRequest request) {
    PlanKey key = Requests.planKey(caller, "name", request.getName());
    store.delete(key, caller.author());
    quotes.known.forget(key);
    return DeletePlanResponse.getDefaultInstance();
  }
}
