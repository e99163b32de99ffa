package io.maas.deploy.cluster;

import static io.maas.deploy.Programs.RELEASED;
import static io.maas.deploy.Programs.command;
import static io.maas.deploy.Programs.maas;
import static io.maas.deploy.Programs.output;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.maas.cli.remote.Cluster;
import io.maas.v1.Job;
import io.maas.v1.Plan;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A cluster on the databases of release 1cbf4f6, whose jobs did not keep today's network. */
@Timeout(600)
class ReleasedPlansIT {
  private static final Path STORED = RELEASED.resolve("1cbf4f6/cluster");
  private static final String IN_FORCE = "a30f5612-1a0c-4b8a-a61b-aa1d7b9efde8";
  private static final String EARLIER = "ea3c61dc-daf8-40e2-ab84-7ba5c268a9f4";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static LocalCluster cluster;
  private static Cluster client;

  @BeforeAll
  static void start() {
    output(command("cp", "-R", STORED.resolve("data/."), folder));
    cluster = new LocalCluster(folder);
    client = cluster.client();
    cluster.start("--no-kafka");
  }

  @AfterAll
  static void stop() {
    client.close();
    cluster.stop();
  }

  private static byte[] file(String name) throws IOException {
    URI address =
        URI.create("http://" + cluster.address() + "/v1/jobs/" + IN_FORCE + "/files/" + name);
    try (InputStream in = address.toURL().openStream()) {
      return in.readAllBytes();
    }
  }

  @Test
  void planKeepsItsHistoryAndItsJobsTheirLabels() {
    assertThat(client.plans().revisions("town"))
        .extracting(Plan::getJobId)
        .containsExactly(IN_FORCE, EARLIER);
    assertThat(client.result(client.job(IN_FORCE)).getObjective())
        .isCloseTo(42_038.23, within(0.01));
    assertThat(client.result(client.job(EARLIER)).getObjective())
        .isCloseTo(32_731.46, within(0.01));
    assertThat(
            output(maas("jobs", "list", "--label", "study=summer", "--server", cluster.address())))
        .contains(IN_FORCE)
        .doesNotContain(EARLIER);
  }

  @Test
  void quoteHasEachFieldThatItHad() throws IOException {
    QuoteResponse.Builder stored = QuoteResponse.newBuilder();
    JsonFormat.parser().merge(Files.readString(STORED.resolve("quote.json")), stored);
    QuoteRequest.Builder trip =
        QuoteRequest.newBuilder().setOrigin("9.996,49.978").setDestination("10.049,50.003");

    QuoteResponse now = client.quote(trip.setPlan("town").build());

    // These points are near the zones of a planned group, so the trip gets that group's way, in
    // whole cents, and with the real stops of the station where it changes.
    assertThat(now.getTrip().getGroup()).isEqualTo("zone:Meadows-zone:Campus");
    assertThat(now.getTrip().getOutsideMatching()).isFalse();
    var way = stored.getTripBuilder().setOutsideMatching(false).getItineraryBuilder();
    way.getStagesBuilder(0).clearNodes().addNodes("zone:Meadows").addNodes("meadows");
    way.getStagesBuilder(1).setToName("Central Station, bus").setFare(1);
    way.getStagesBuilder(2).setFromName("Central Station, tram").setFare(0.23);
    way.getStagesBuilder(3).addNodes("zone:Campus").setMinutes(0.5452214106);
    way.setMinutes(29.4431394711).setTravelCost(5.8886278942);
    var paid = way.getSettlementBuilder().setFare(1.23).setTravelerPays(1.23);
    paid.getSharesBuilder(0).setAmount(1);
    paid.getSharesBuilder(1).setAmount(0.23);
    assertHasAllOf(stored.build(), now);
  }

  /** A later release may add fields. */
  private static void assertHasAllOf(Object stored, Object now) {
    if (stored instanceof Message message) {
      message
          .getAllFields()
          .forEach((field, value) -> assertHasAllOf(value, ((Message) now).getField(field)));
    } else if (stored instanceof List<?> list) {
      assertThat((List<?>) now).hasSameSizeAs(list);
      IntStream.range(0, list.size())
          .forEach(i -> assertHasAllOf(list.get(i), ((List<?>) now).get(i)));
    } else if (stored instanceof Double number) {
      assertThat((Double) now).isCloseTo(number, within(1e-9));
    } else {
      assertThat(now).isEqualTo(stored);
    }
  }

  @Test
  void todayIsEvaluatedOnceForItsFiles() throws IOException {
    String routes = new String(file("routes.csv"), UTF_8);
    assertThat(routes).containsPattern(",(less_often|more_often|closed),");
    assertThat(client.list(0, "").getJobsList())
        .extracting(Job::getId)
        .containsExactly(IN_FORCE, EARLIER);

    cluster.stop();
    cluster.start("--no-kafka");
    cluster.kill("assignment-1");

    assertThat(new String(file("routes.csv"), UTF_8)).isEqualTo(routes);
    assertThat(file("gtfs.zip")).startsWith('P', 'K');
  }
}
