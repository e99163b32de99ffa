package io.maas.network.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.network.TodaysAssignment;
import io.maas.network.ValidScenario;
import io.maas.network.edits.Editor;
import io.maas.network.input.Problems;
import io.maas.v1.AddLine;
import io.maas.v1.Edit;
import io.maas.v1.Node;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edit addLine, on an imported scenario. */
class AddedLineTest {
  private final Sample sample = new Sample().set("wait_weight", "2").set("transfer_penalty", "5");

  /** The twin of the feed's route R. */
  private final AddLine.Builder line =
      AddLine.newBuilder()
          .setId("X")
          .addAllStops(List.of("A", "B", "C"))
          .addAllMinutes(List.of(4.0, 8.0))
          .setHeadwayMinutes(30)
          .setOneWay(true);

  private Scenario added(Scenario base) {
    Problems problems = new Problems();
    Scenario edited =
        Editor.apply(base, List.of(Edit.newBuilder().setAddLine(line).build()), problems);
    problems.throwIfErrors();
    return ValidScenario.of(edited).scenario();
  }

  private Scenario added() {
    return added(sample.run().scenario());
  }

  private static List<TransitLink> links(Scenario scenario, String line) {
    return scenario.getTransitLinksList().stream()
        .filter(link -> link.getLine().equals(line))
        .toList();
  }

  @Test
  void twinOfAFeedsRouteGetsTheSameLinks() {
    sample.set("fare", "1.5").set("fare_per_km", "0.1").set("transfer_fare", "0.25");
    Scenario scenario = added();
    assertThat(links(scenario, "X").toString().replace("\"X", "\"R"))
        .isEqualTo(links(scenario, "R").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 1, Buses, , true",
    "auto, bargained, Buses, , false",
    "auto, 1, new, , false",
    "auto, bargained, new, 2, true",
    "on, 1, new, , true",
    "off, 1, Buses, , false",
    "off, 1, new, 2, false"
  })
  void itIsCommonWhereAnImportedLineWouldBe(
      String setting, String fare, String operator, Double ownFare, boolean common) {
    sample.set("common_lines", setting).set("fare", fare);
    line.setOperator(operator);
    if (ownFare != null) {
      line.setFare(ownFare);
    }
    assertThat(links(added(), "X").get(0).getOptions(0).hasWaitCost()).isEqualTo(common);
  }

  @Test
  void transferIsCheaperAtATerminalAndAfterAWalkToANewStop() {
    sample.set("fare", "2").set("transfer_fare", "0.5");
    for (String first : List.of("C", "near C")) {
      line.clearStops()
          .clearMinutes()
          .clearNewStops()
          .addStops(first)
          .addStops("far")
          .addNewStops(stop("far", 9));
      if (!first.equals("C")) {
        line.addNewStops(stop(first, 4.1));
      }
      Scenario running = added().toBuilder().addToday(Pin.newBuilder().setLine("X")).build();
      assertThat(new TodaysAssignment(running, 1).between("A", "far").orElseThrow().fare())
          .as(first)
          .isCloseTo(2.5, within(1e-9));
    }
  }

  private static Node stop(String id, double km) {
    return Node.newBuilder().setId(id).setX(10).setY(Double.parseDouble(Sample.north(km))).build();
  }

  @Test
  void idThatIsTakenGetsAPrime() {
    Scenario base = sample.run().scenario().toBuilder().addNodes(stop("X/1@1", 20)).build();
    assertThat(links(added(base), "X").get(0).getId()).isEqualTo("X/1@1':board");
  }

  @Test
  void withoutCoordinatesAnEmptyReturnTakesAsLongAsATrip() {
    Scenario.Builder base = sample.run().scenario().toBuilder();
    base.getNodesBuilderList().forEach(node -> node.clearX().clearY());
    assertThat(links(added(base.build()), "X").get(0).getOptions(0).getVehicleHours())
        .isCloseTo(2 * 12 * (1.15 + 1) / 60, within(1e-9));
  }
}
