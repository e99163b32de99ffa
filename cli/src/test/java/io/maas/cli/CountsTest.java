package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.maas.Maas;
import io.maas.studies.calibration.Calibrated;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CalibrationResult;
import io.maas.v1.CountComparison;
import io.maas.v1.Group;
import io.maas.v1.ImportIssue;
import io.maas.v1.TableChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Millbrook's trips, fitted to counts that are far from what its zones suggest. */
class CountsTest {
  private static final Path TOWN = Path.of(System.getProperty("maas.root"), "examples/millbrook");
  private static final String ROUTES = "route,boardings\nT,900\n1,700\n2,150\n3,60\n";

  @TempDir Path folder;

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("counts.csv"), text);
  }

  private CalibrationResult fit(String counts) throws IOException {
    return calibrated(counts).result();
  }

  private Calibrated calibrated(String counts) throws IOException {
    return Maas.importing(List.of(TOWN))
        .withSettings(List.of("fare=1.5", "opt_out_classes=5"))
        .calibrate(CalibrationRequest.getDefaultInstance(), Optional.of(table(counts)));
  }

  private static void assertMet(List<CountComparison> counts, int size) {
    assertThat(counts)
        .hasSize(size)
        .allSatisfy(
            each ->
                assertThat(each.getAfter())
                    .isCloseTo(each.getCount().getBoardings(), withinPercentage(5)));
  }

  private static List<String> warnings(CalibrationResult fit) {
    return fit.getWarningsList().stream().map(ImportIssue::getDescription).toList();
  }

  @Test
  void everyRouteMeetsItsCount() throws IOException {
    CalibrationResult fit = fit(ROUTES);

    assertMet(fit.getRoutesList(), 4);
    assertThat(fit.getTableChange().getMovedRiders()).isBetween(0.05, 0.6);
    assertThat(fit.getElasticity()).isCloseTo(-0.4, within(0.08));
  }

  @Test
  void routeThatIsLeftOutGetsAboutWhatItWouldWithoutItsCount() throws IOException {
    CountComparison leftOut = fit(ROUTES).getRoutes(0);
    double uncounted = fit(ROUTES.replace("1,700\n", "")).getBoardingsOrThrow("1");

    assertThat(leftOut.getCount().getLine()).isEqualTo("1");
    assertThat(leftOut.getLeftOut()).isCloseTo(uncounted, withinPercentage(20)).isLessThan(560);
  }

  @Test
  void addedRidersBringAtMostTheirOwnNumberOfOtherTrips() throws IOException {
    Calibrated done = calibrated("route,boardings\nT,300\n1,100\n3,100\n");
    TableChange change = done.result().getTableChange();

    assertThat(done.result().getRoutes(1).getBefore()).isLessThan(5);
    assertThat(change.getTripsAfter() - change.getTripsBefore()).isLessThan(2 * 100);
    assertThat(done.scenario().getGroupsList().stream().mapToDouble(Group::getDemand).sum())
        .isCloseTo(change.getTripsAfter(), withinPercentage(0.5));
  }

  @Test
  void countsByDirectionAndByStopAreMet() throws IOException {
    CalibrationResult fit =
        fit(
            "route,direction,stop,boardings\nT,0,,700\nT,1,,200\n1,,,500\n1,,Northgate,100\nTotal,,,1400\n");

    assertMet(fit.getRoutesList(), 2);
    assertMet(fit.getPartsList(), 3);
  }

  @Test
  void directionsThatAreNotTheFeedsAreAddedUp() throws IOException {
    CalibrationResult fit =
        fit("route,direction,boardings\nT,Inbound,700\nT,Outbound,200\nT,Total,900\n");

    assertThat(fit.getCountsMap()).containsEntry("T", 900.0);
    assertThat(warnings(fit)).anyMatch(text -> text.contains("\"Inbound\" is no direction_id"));
  }

  @Test
  void countsThatCannotBeMetOrPlacedNameTheirRoutes() throws IOException {
    assertThat(warnings(fit("route,boardings\nT,900\n1,700\n3,9000\nNight,20\n9,5\n2,\n")))
        .anyMatch(
            text -> text.matches("Route \"3.* for a count of 9,000.*trip table could meet that.*"))
        .anyMatch(
            text -> text.startsWith("Route \"Night\" names no one line that runs in 07:00-09:00"))
        .anyMatch(text -> text.startsWith("Route \"9\" names no"))
        .anyMatch(text -> text.startsWith("Route \"2\" has no count"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "route,boardings;T,900;2,-4 | Route \"2\" has \"-4\" boardings",
        "route,boardings;T,many | many",
        "route,boardings;Night,20 | Route \"Night\" names no one line",
        "route,boardings;T,0 | Give counts above 0",
        "corridor,boardings;T,9 | no column route"
      })
  void badCountsAreRefused(String rows, String complaint) throws IOException {
    Run run = maas("calibrate", TOWN, "--boardings", table(rows.replace(';', '\n')));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("counts.csv", complaint);
  }

  @Test
  void fittedFolderCanBeMovedAndImportedAgain() throws IOException {
    Run run =
        maas(
            "calibrate",
            TOWN,
            "--set=fare=1.5",
            "--set=opt_out_classes=5",
            "--boardings",
            table(ROUTES),
            "--out",
            folder.resolve("fitted"));
    assertThat(run.out())
        .contains("4 of 4 routes", "Before the fit", "Each route left out", "mean trip went from");
    Path moved =
        Files.move(
            folder.resolve("fitted"),
            Files.createDirectory(folder.resolve("sent")).resolve("study"));

    Run again = maas("import", moved, "--out", folder.resolve("again"));

    assertThat(again.status()).as(again.err()).isZero();
    assertThat(Maas.read(folder.resolve("again")).scenario())
        .isEqualTo(Maas.read(moved).scenario());
    assertThat(moved.resolve("calibration.html")).content().contains("With its own count left out");
    assertThat(maas("solve", moved, "--gap=0.05").out())
        .contains("Riders")
        .doesNotContain("never fitted");
  }

  @Test
  void planOfAModelThatWasNeverFittedSaysSo() {
    maas("import", TOWN, "--set=fare=1.5", "--out", folder);

    assertThat(maas("solve", folder, "--gap=0.05", "--out", folder.resolve("plan")).out())
        .containsIgnoringWhitespaces("This model was never fitted");
    assertThat(folder.resolve("plan/report.html"))
        .content()
        .contains("This model was never fitted");
  }

  @ParameterizedTest
  @CsvSource({"by-agency", "day-types", "name-is-other-id", "number-and-name", "short-name-column"})
  void countsFindTheirRoutesHoweverTheyAreWritten(String name) {
    Run run = new Misread("counts-" + name, folder).calibrate("--compare-only");

    assertThat(run.out().replaceAll("\\s+", " "))
        .as(run.err())
        .contains("2 of 2 routes", "RMSE is 0 boardings");
  }
}
