package io.maas.cli;

import static io.maas.cli.Run.maas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code .ci/feeds} also has MobilityData's validator judge such feeds. */
class GtfsCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("maas.root"), "examples");

  @TempDir static Path folder;

  @BeforeAll
  static void plan() {
    maas(
        "import",
        EXAMPLES.resolve("millbrook"),
        "--set",
        "fare=1.50",
        "--out",
        folder.resolve("town"));
    maas(
        "solve",
        folder.resolve("town"),
        "--edits",
        EXAMPLES.resolve("edits/lakeside.json"),
        "--budget=90%",
        "--out",
        folder.resolve("plan"));
    maas(
        "gtfs",
        folder.resolve("town"),
        folder.resolve("plan"),
        "--out",
        folder.resolve("plan.zip"));
  }

  private static List<String> table(String name) throws IOException {
    try (ZipFile zip = new ZipFile(folder.resolve("plan.zip").toFile())) {
      return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8)
          .lines()
          .toList();
    }
  }

  /** Each route's name, headway and cost. */
  private static List<String> routes(String result) throws IOException {
    return Files.readAllLines(folder.resolve(result).resolve("routes.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .filter(cells -> !cells[3].isEmpty())
        .map(cells -> cells[1] + " " + cells[3] + " " + Math.round(Double.parseDouble(cells[6])))
        .toList();
  }

  @Test
  void feedKeepsTheSourcesStopsIdsDirectionsAndShapes() throws IOException {
    assertThat(table("routes.txt")).contains("T,tram,T,Westfield - The Works,0,C8102E,");
    assertThat(table("stops.txt"))
        .contains("central-tram,\"Central Station, tram\",50.00018,10.00042,0,central");
    assertThat(table("trips.txt"))
        .anyMatch(row -> row.startsWith("T,plan,") && row.contains(",1,T-westfield,"));
    assertThat(table("shapes.txt")).contains("T-works,50.0018,9.91608,1");
  }

  @Test
  void addedLineHasTripsAtItsHeadway() throws IOException {
    assertThat(table("stop_times.txt"))
        .filteredOn(row -> row.startsWith("4/1:") && row.contains(",central-"))
        .map(row -> row.split(",", -1)[2])
        .containsExactly("07:00:00", "07:30:00", "08:00:00", "08:30:00");
  }

  @Test
  void importedAgainItRunsAndCostsWhatThePlanDoes() throws IOException {
    Path town = EXAMPLES.resolve("millbrook");
    maas(
        "import",
        folder.resolve("plan.zip"),
        town.resolve("zones.csv"),
        town.resolve("settings.properties"),
        "--out",
        folder.resolve("again"));
    maas("solve", folder.resolve("again"), "--today", "--out", folder.resolve("today"));
    assertThat(routes("today"))
        .hasSizeGreaterThan(2)
        .containsExactlyInAnyOrderElementsOf(routes("plan"));
  }

  @Test
  void importSkipsAPlansLayersAndFeedAmongItsInputs() throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("inputs"));
    Files.copy(EXAMPLES.resolve("millbrook/zones.csv"), inputs.resolve("zones.csv"));
    maas("solve", folder.resolve("town"), "--today", "--out", inputs.resolve("today"));
    maas("gtfs", folder.resolve("town"), inputs.resolve("today"));
    Run run = maas("import", EXAMPLES.resolve("millbrook/feed"), inputs);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("4 lines").doesNotContain("geojson", "plan.zip", "solved_");
  }

  @Test
  void scenarioWithoutATimetableIsBadInput() {
    Path toy = EXAMPLES.resolve("toy.json");
    maas("solve", toy, "--out", folder.resolve("toy"));
    Run run = maas("gtfs", toy, folder.resolve("toy"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("It holds no timetable");
  }
}
