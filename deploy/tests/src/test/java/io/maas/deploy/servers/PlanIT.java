package io.maas.deploy.servers;

import static io.maas.deploy.servers.Client.badFields;
import static io.maas.deploy.servers.Client.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.grpc.Status;
import io.maas.network.Markets;
import io.maas.server.rpc.Chunks;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import io.maas.v1.ListJobsRequest;
import io.maas.v1.ListPlanRevisionsResponse;
import io.maas.v1.ListPlansResponse;
import io.maas.v1.Matching;
import io.maas.v1.Plan;
import io.maas.v1.PriceInPiecesRequest;
import io.maas.v1.PriceInPiecesResponse;
import io.maas.v1.PriceRequest;
import io.maas.v1.PriceResponse;
import io.maas.v1.PricingServiceGrpc;
import io.maas.v1.QuoteRequest;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SetPlanRequest;
import io.maas.v1.VerifyInPiecesRequest;
import io.maas.v1.VerifyRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What a platform's back end does at the orchestrator's address, beside solving. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlanIT {
  private final Scenario market = Markets.example("three-nodes-policy");
  private final SecuredCluster cluster;
  private Server server;
  private String tenant;
  private Jobs jobs;
  private Plans plans;

  PlanIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    server = Jobs.orchestrator(cluster, folder).start().awaitReady();
  }

  @BeforeEach
  void becomeANewTenant() throws Exception {
    become(UUID.randomUUID().toString());
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private void become(String name) throws Exception {
    tenant = name;
    jobs = new Jobs(server.channel(cluster.keys.as(name)));
    plans = new Plans(jobs.channel());
  }

  private String solve() {
    return jobs.awaitEnd(jobs.create(market)).getId();
  }

  @Test
  void nameFollowsTheJobInForceWhichCannotBeDeleted() {
    String first = solve();
    String second = solve();

    plans.set("live", first);
    assertThat(plans.quote("live", "1", "3").getQuotesList())
        .isEqualTo(jobs.quote(first, "1-3", "", "").getQuotesList());
    assertThat(plans.set("live", second)).isEqualTo(plans.set("live", second));
    assertThat(plans.quote("live", "2", "3").getJobId()).isEqualTo(second);
    assertThat(refused(Status.Code.FAILED_PRECONDITION, () -> jobs.delete(second, true)))
        .hasMessageContaining("in force as plan \"live\"");

    plans.delete("live");
    jobs.delete(second, false);
    refused(Status.Code.NOT_FOUND, () -> plans.quote("live", "1", "3"));
  }

  @Test
  void plansAndHistoryComeInPages() {
    String first = solve();
    List.of("b", "a", "c").forEach(name -> plans.set(name, first));
    plans.set("a", solve());
    plans.set("a", first);

    ListPlansResponse page = plans.list(2, "");
    ListPlanRevisionsResponse newest = plans.history("a", 2, "");

    assertThat(page.getPlansList()).extracting(Plan::getName).containsExactly("a", "b");
    assertThat(plans.list(2, page.getNextPageToken()))
        .isEqualTo(ListPlansResponse.newBuilder().addPlans(plans.get("c")).build());
    assertThat(newest.getRevisionsList()).extracting(Plan::getRevision).containsExactly(3, 2);
    assertThat(plans.history("a", 2, newest.getNextPageToken()).getRevisionsList())
        .extracting(Plan::getRevision)
        .containsExactly(1);
  }

  @Test
  void badSwitchSaysWhatToMendAndLeavesThePlan() throws Exception {
    String id = solve();
    Plan before = plans.set("live", id);
    String running = jobs.create(Jobs.ENDLESS);
    refused(Status.Code.FAILED_PRECONDITION, () -> plans.set("live", running));
    jobs.delete(running, true);
    SetPlanRequest stale =
        SetPlanRequest.newBuilder()
            .setName("live")
            .setJobId(solve())
            .setExpectedRevision(0)
            .build();
    QuoteRequest both =
        QuoteRequest.newBuilder().setPlan("live").setJobId(id).setGroup("1-3").build();

    refused(Status.Code.NOT_FOUND, () -> plans.set("live", running));
    refused(Status.Code.ABORTED, () -> plans.stub().setPlan(stale));
    assertThat(badFields(() -> plans.set("a/b", id))).containsExactly("name");
    assertThat(badFields(() -> plans.set("x".repeat(64), id))).containsExactly("name");
    assertThat(badFields(() -> plans.set("live", ""))).containsExactly("job_id");
    assertThat(badFields(() -> plans.quote("..", "1", "3"))).containsExactly("plan");
    assertThat(badFields(() -> jobs.stub().quote(both))).containsExactly("job_id");
    assertThat(badFields(() -> plans.list(1, "?"))).containsExactly("page_token");
    assertThat(badFields(() -> plans.history("live", -1, ""))).containsExactly("page_size");
    assertThat(plans.get("live")).isEqualTo(before);
  }

  @Test
  void anotherTenantFindsNeitherThePlanNorItsJob() throws Exception {
    String id = solve();
    Plans owner = plans;
    Plan plan = owner.set("live", id);
    becomeANewTenant();

    refused(Status.Code.NOT_FOUND, () -> plans.get("live"));
    refused(Status.Code.NOT_FOUND, () -> plans.history("live", 0, ""));
    refused(Status.Code.NOT_FOUND, () -> plans.quote("live", "1", "3"));
    refused(Status.Code.NOT_FOUND, () -> plans.delete("live"));
    refused(Status.Code.NOT_FOUND, () -> plans.set("live", id));
    assertThat(plans.list(0, "").getPlansList()).isEmpty();
    plans.set("live", solve());
    assertThat(owner.get("live")).isEqualTo(plan);
  }

  @Test
  void labelsStayWithTheJobAndFilterTheList() throws Exception {
    CreateJobRequest.Builder request = Jobs.request(market).setRequestId("r").putLabels("k", "a=b");
    Job labeled = jobs.awaitEnd(jobs.create(request));
    solve();

    assertThat(labeled.getLabelsMap()).isEqualTo(Map.of("k", "a=b"));
    assertThat(list(filter().addLabels("k=a=b").addStates(JobState.JOB_STATE_SUCCEEDED)))
        .containsExactly(labeled.getId());
    assertThat(list(filter().addLabels("k").addStates(JobState.JOB_STATE_FAILED))).isEmpty();
    refused(Status.Code.ALREADY_EXISTS, () -> jobs.create(request.putLabels("k", "c")));
    assertThat(badFields(() -> jobs.create(request.putLabels("k", "\0"))))
        .containsExactly("labels");
    assertThat(badFields(() -> list(filter().addLabels("=a")))).containsExactly("labels[0]");
    assertThat(badFields(() -> list(filter().addStatesValue(99)))).containsExactly("states");
  }

  private static ListJobsRequest.Builder filter() {
    return ListJobsRequest.newBuilder();
  }

  private List<String> list(ListJobsRequest.Builder request) {
    return jobs.stub().listJobs(request.build()).getJobsList().stream().map(Job::getId).toList();
  }

  @Test
  void pricingIsPassedOnForTheCallersTenant() throws Exception {
    String id = solve();
    Result result = jobs.result(id);
    String stored = jobs.get(id).getScenarioId();
    Matching flows =
        Matching.newBuilder()
            .addAllOpenLinks(result.getOpenLinksList())
            .addAllPaths(result.getPathsList())
            .build();
    PriceRequest price = PriceRequest.newBuilder().setScenarioId(stored).setMatching(flows).build();
    VerifyRequest verify =
        VerifyRequest.newBuilder().setScenarioId(stored).setResult(result).build();
    var pricing = PricingServiceGrpc.newBlockingStub(jobs.channel());
    var streaming = PricingServiceGrpc.newStub(jobs.channel());

    List<PriceInPiecesResponse> chunks =
        Client.stream(
            streaming::priceInPieces,
            price.toByteString(),
            chunk -> PriceInPiecesRequest.newBuilder().setPiece(chunk).build());
    assertThat(pricing.price(price).getResult().getSubsidy()).isCloseTo(300, within(1e-6));
    assertThat(
            PriceResponse.parseFrom(
                Chunks.join(chunks.iterator(), PriceInPiecesResponse::getPiece)))
        .isEqualTo(pricing.price(price));
    assertThat(pricing.verify(verify).getVerification().getPassed()).isTrue();
    assertThat(
            Client.stream(
                streaming::verifyInPieces,
                verify.toByteString(),
                chunk -> VerifyInPiecesRequest.newBuilder().setPiece(chunk).build()))
        .singleElement()
        .matches(response -> response.getVerification().getPassed());
    PriceRequest closed = price.toBuilder().setMatching(flows.toBuilder().clearOpenLinks()).build();
    assertThat(badFields(() -> pricing.price(closed))).contains("matching.paths[0]");
    becomeANewTenant();
    refused(
        Status.Code.NOT_FOUND,
        () -> PricingServiceGrpc.newBlockingStub(jobs.channel()).price(price));
  }

  /** Last, since it leaves an orchestrator that keeps jobs for a second. */
  @Test
  @Order(Integer.MAX_VALUE)
  void planSurvivesACrashAndOutlivesTheTimeToKeepJobs() throws Exception {
    String earlier = solve();
    plans.set("live", earlier);
    Plan plan = plans.set("live", solve());
    solve();

    server.close();
    server.with("MAAS_JOBS_KEEP_SECONDS", 1).start().awaitReady();
    become(tenant);

    assertThat(Jvm.soon().until(() -> list(filter()), ids -> ids.size() < 3))
        .containsExactly(plan.getJobId(), earlier);
    assertThat(plans.get("live")).isEqualTo(plan);
    assertThat(plans.quote("live", "1", "3").getJobId()).isEqualTo(plan.getJobId());
  }
}
