package io.maas.deploy.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.deploy.Programs;
import io.maas.network.importing.DiskFiles;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Many large uploads at once, at servers with the heap of the manifests. TLS would only add
 * minutes.
 */
class UploadsDrillIT {
  private static final String HEAP = "-Xmx1331m -XX:+ExitOnOutOfMemoryError";

  @Test
  void twelveAtOnceLeaveTheClusterServing(@TempDir Path folder) throws Exception {
    try (Server network = new Server("network", folder).with("_JAVA_OPTIONS", HEAP).start();
        Server orchestrator =
            new Server("orchestrator", folder)
                .with("MAAS_NETWORK_ADDRESS", network.address())
                .with("MAAS_PRICING_ADDRESS", network.address())
                .with("MAAS_ASSIGNMENT_ADDRESS", network.address())
                .with("_JAVA_OPTIONS", HEAP)
                .start()) {
      Path file = largeScenario(folder);
      network.awaitReady();
      Http http = Http.plain(orchestrator.awaitReady());
      HttpRequest upload =
          http.request("/v1/scenarios").POST(HttpRequest.BodyPublishers.ofFile(file)).build();
      List<CompletableFuture<HttpResponse<String>>> uploads =
          Stream.generate(
                  () -> http.client().sendAsync(upload, HttpResponse.BodyHandlers.ofString()))
              .limit(12)
              .toList();
      Jvm.soon().until(() -> network.metric("maas_threads_busy") > 0);

      var town = DiskFiles.load(List.of(Programs.ROOT.resolve("examples/millbrook")));
      assertThat(http.send(http.importOf(town)).text()).contains("Millbrook");
      // A client that is refused in mid-upload may see only that its connection has closed.
      List<HttpResponse<String>> replies =
          uploads.stream()
              .flatMap(reply -> Stream.ofNullable(reply.exceptionally(closed -> null).join()))
              .toList();
      assertThat(replies).extracting(HttpResponse::statusCode).containsOnly(200, 429);
      assertThat(replies)
          .filteredOn(reply -> reply.statusCode() == 429)
          .allMatch(reply -> reply.headers().firstValue("Retry-After").isPresent());
      for (Server server : List.of(orchestrator, network)) {
        assertThat(server.jvm().isAlive()).as(server.jvm().log()).isTrue();
        Jvm.soon()
            .until(
                () ->
                    server.metric("maas_spooled_bytes")
                            + server.metric("maas_admitted_bytes{pool=\"requests\"}")
                            + server.metric("maas_admitted_bytes{pool=\"work\"}")
                        == 0);
      }
    }
  }

  /** 60 MB of groups. */
  private static Path largeScenario(Path folder) throws IOException {
    StringBuilder json =
        new StringBuilder("{'walkLinks':[{'id':'w','fromNode':'a','toNode':'b','travelCost':1}],");
    json.append("'groups':[");
    for (int group = 0; json.length() < 60_000_000; group++) {
      json.append(group == 0 ? "{'id':'g" : ",{'id':'g")
          .append(group)
          .append("','origin':'a','destination':'b','demand':10,'utility':20}");
    }
    byte[] bytes = json.append("]}").toString().replace('\'', '"').getBytes(UTF_8);
    return Files.write(folder.resolve("large.json"), bytes);
  }
}
