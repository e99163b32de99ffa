package io.maas.deploy.servers;

import static io.maas.deploy.servers.Client.badFields;
import static io.maas.deploy.servers.Client.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.grpc.Status;
import io.maas.network.Markets;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.DeleteScenarioRequest;
import io.maas.v1.GroupQuote;
import io.maas.v1.NoPathReason;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Publishing and quoting through the cluster. The orchestrator has room for small indexes only. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QuoteIT {
  private final Scenario policy = Markets.example("three-nodes-policy");
  private final SecuredCluster cluster;
  private Server server;
  private Jobs jobs;

  QuoteIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    server =
        Jobs.orchestrator(cluster, folder)
            .with("MAAS_LIMITS_QUOTE_BYTES", 4000)
            .start()
            .awaitReady();
  }

  @BeforeEach
  void becomeANewTenant() throws Exception {
    jobs = newTenant();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private Jobs newTenant() throws Exception {
    return new Jobs(server.channel(cluster.keys.as(UUID.randomUUID().toString())));
  }

  private String solve(Scenario scenario) {
    return jobs.awaitEnd(jobs.create(scenario)).getId();
  }

  @Test
  void quoteHasTheFareTheSubsidyAndEachShare() throws Exception {
    String id = solve(policy);

    QuoteResponse response = jobs.quote(id, "1-3", "", "");

    Settlement money = response.getQuotes(0).getItineraries(0).getSettlement();
    assertThat(
            new double[] {
              money.getFare(),
              money.getPlatformAdds(),
              money.getShares(0).getAmount(),
              money.getPlatformKeeps()
            })
        .containsExactly(new double[] {2.5, 1.5, 2.25, 0.25}, within(1e-6));
    assertThat(jobs.quote(id, "", "1", "3").toBuilder().clearTrip().build()).isEqualTo(response);
    assertThat(jobs.answer(id, policy).getPolicyCost().getAddedSubsidy())
        .isCloseTo(260, within(1e-6));
  }

  @Test
  void quoteIsAtTheJobsSplit() throws Exception {
    Scenario toy = Markets.example("toy");
    CreateJobRequest.Builder request = Jobs.request(toy);
    request.getOptionsBuilder().setSplit(1);
    String id = jobs.create(request);
    Result result = jobs.answer(id, toy);

    QuoteResponse response = jobs.quote(id, "1-3", "", "");

    assertThat(result.getPublished().getTotalRevenue()).isCloseTo(3407, within(0.01));
    assertThat(response.getSplit()).isEqualTo(1);
    assertThat(response.getQuotes(0).getItineraries(0).getSettlement().getFare())
        .isCloseTo(2.5, within(1e-3));
    request.getOptionsBuilder().setSplit(1.5);
    assertThat(badFields(() -> jobs.create(request))).containsExactly("options.split");
  }

  @Test
  void indexTooLargeToKeepStillAnswers() {
    String id = solve(Markets.example("sioux-falls-segments"));

    for (int call = 0; call < 3; call++) {
      assertThat(jobs.quote(id, "", "2", "18").getQuotesList())
          .extracting(GroupQuote::getSegment)
          .containsExactly("high income", "low income");
    }
  }

  @Test
  void quoteOutlivesTheStoredScenario() {
    String id = solve(policy);
    var unused =
        Client.network(jobs.channel())
            .deleteScenario(
                DeleteScenarioRequest.newBuilder()
                    .setScenarioId(jobs.get(id).getScenarioId())
                    .build());

    assertThat(jobs.quote(id, "", "1", "2").getQuotes(0).getGroup()).isEqualTo("1-2");
  }

  @Test
  void indexServesNeitherAnotherTenantNorADeletedJob() throws Exception {
    String id = solve(policy);
    Jobs stranger = newTenant();
    assertThat(jobs.quote(id, "1-2", "", "").getQuotesCount()).isOne();

    refused(Status.Code.NOT_FOUND, () -> stranger.quote(id, "1-2", "", ""));
    jobs.delete(id, false);
    refused(Status.Code.NOT_FOUND, () -> jobs.quote(id, "1-2", "", ""));
  }

  @Test
  void runningJobHasNoQuoteUntilItIsCancelled() {
    String id = jobs.create(Jobs.ENDLESS);
    String group = Jobs.ENDLESS.getGroups(0).getId();

    refused(Status.Code.FAILED_PRECONDITION, () -> jobs.quote(id, group, "", ""));
    jobs.awaitBranches(id, 1);
    jobs.cancel(id);
    jobs.awaitEnd(id);
    assertThat(jobs.quote(id, group, "", "").getQuotesCount()).isOne();
  }

  @Test
  void badRequestSaysWhatToMend() throws Exception {
    String id = solve(policy);

    assertThat(badFields(() -> jobs.quote(id, "", "", ""))).containsExactly("group");
    assertThat(badFields(() -> jobs.quote(id, "1-2", "1", "2"))).containsExactly("group");
    assertThat(badFields(() -> jobs.quote(id, "", "1", ""))).containsExactly("destination");
    assertThat(badFields(() -> jobs.quote("", "1-2", "", ""))).containsExactly("job_id");
    assertThat(refused(Status.Code.NOT_FOUND, () -> jobs.quote(id, "1_3", "", "")))
        .hasMessageContaining("no group \"1_3\". Did you mean \"1-3\"?");
    assertThat(refused(Status.Code.NOT_FOUND, () -> jobs.quote(id, "", "1", "9")))
        .hasMessageContaining("destination: The scenario has no place \"9\"");
    assertThat(badFields(() -> jobs.quote(id, "", "8.5,47.4", "3"))).containsExactly("origin");
  }

  @Test
  void pairThatIsNoGroupGetsAWayOrTheReasonForNone() {
    String id = solve(policy);

    assertThat(jobs.quote(id, "", "2", "3").getTrip().getItinerary().getStagesCount()).isOne();
    assertThat(jobs.quote(id, "", "3", "1").getTrip().getNoPath().getReason())
        .isEqualTo(NoPathReason.NO_PATH_REASON_ORIGIN_NOT_SERVED);
  }
}
