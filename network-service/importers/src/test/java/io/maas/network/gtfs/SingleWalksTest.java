package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.north;
import static io.maas.network.gtfs.Sample.stop;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.TodaysAssignment;
import io.maas.network.edits.Editor;
import io.maas.network.input.Problems;
import io.maas.v1.AddLine;
import io.maas.v1.Edit;
import io.maas.v1.Node;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.WalkLink;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A street of stops 0.25 km apart, each with a line of its own to a far terminal. */
class SingleWalksTest {
  private static Sample street() {
    Sample sample = new Sample().set("walk_speed", "7.8").set("fare", "2");
    for (int i = 0; i < 6; i++) {
      sample
          .add("stops", stop("S" + i, 10 + 0.25 * i), stop("T" + i, 20 + 3 * i))
          .add("routes", "L" + i + ",a,3")
          .trip("L%s,week,out%1$s".formatted(i), "S" + i + " 07:00", "T" + i + " 07:30")
          .trip("L%s,week,in%1$s".formatted(i), "T" + i + " 07:00", "S" + i + " 07:30");
    }
    return sample
        .add("stops", "P," + north(10.5) + ",10,S2", stop("idle", 10.6))
        .file("zones.csv", "id,lon,lat", "near,10.001," + north(9.5), "far,10.001," + north(11.9))
        .file("zone_trips.csv", "origin,destination,trips", "near,far,1")
        .file(
            "od.csv",
            "origin_node,destination_node,trips",
            "T0,T1,1",
            "T0,T2,1",
            "S3,T4,1",
            "T4,S3,1",
            "P,T1,1",
            "idle,T5,1");
  }

  /** The most links that take time, on any path that only walks. */
  private static int longestChain(Scenario scenario) {
    Set<String> closed =
        scenario.getNodesList().stream()
            .filter(Node::getNoThrough)
            .map(Node::getId)
            .collect(toSet());
    return scenario.getWalkLinksList().stream()
        .mapToInt(walk -> chain(walk, scenario, closed, 6))
        .max()
        .orElseThrow();
  }

  private static int chain(WalkLink walk, Scenario scenario, Set<String> closed, int depth) {
    return (walk.getTravelCost() > 0 ? 1 : 0)
        + scenario.getWalkLinksList().stream()
            .filter(next -> depth > 0 && next.getFromNode().equals(walk.getToNode()))
            .filter(next -> !closed.contains(next.getFromNode()))
            .mapToInt(next -> chain(next, scenario, closed, depth - 1))
            .max()
            .orElse(0);
  }

  private static Optional<Double> fare(Scenario scenario, String from, String to) {
    return new TodaysAssignment(scenario, 1).between(from, to).map(TodaysAssignment.Journey::fare);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "0"})
  void noWalkFollowsAnother(String transferFare) {
    Scenario scenario = street().set("transfer_fare", transferFare).run().scenario();
    assertThat(longestChain(scenario)).isEqualTo(1);
    assertThat(fare(scenario, "T0", "T1")).contains(2 + Double.parseDouble(transferFare));
    assertThat(fare(scenario, "S3", "T4")).contains(2.0);
    assertThat(fare(scenario, "T4", "S3")).contains(2.0);
    assertThat(fare(scenario, "P", "T1")).contains(2.0);
  }

  @Test
  void twoStopsOnOneMustRideBetween() {
    assertThat(fare(street().run().scenario(), "T0", "T2")).contains(8.0);
    assertThat(fare(street().set("walks", "chained").run().scenario(), "T0", "T2")).contains(4.0);
  }

  @Test
  void anAddedLineKeepsWalksSingle() {
    AddLine line =
        AddLine.newBuilder()
            .setId("new")
            .addAllStops(List.of("S3", "N", "S0", "A"))
            .setHeadwayMinutes(10)
            .addNewStops(
                Node.newBuilder().setId("N").setX(10.001).setY(Double.parseDouble(north(10.3))))
            .build();
    Problems problems = new Problems();
    Scenario edited =
        Editor.apply(
            street().set("transfer_fare", "0").run().scenario(),
            List.of(Edit.newBuilder().setAddLine(line).build()),
            problems);
    problems.throwIfErrors();
    assertThat(longestChain(edited)).isEqualTo(1);
    Scenario open =
        edited.toBuilder().addToday(Pin.newBuilder().setLine("new").setOption(0)).build();
    assertThat(fare(open, "T1", "A")).contains(2.0);
  }

  @Test
  void nobodyWalksBetweenAFerrysPiersUnlessABusShowsABridge() {
    Sample sample =
        new Sample()
            .add("stops", stop("W", 8), stop("X", 8.25))
            .add("routes", "F,a,4")
            .trip("F,week,f", "W 07:00", "X 07:05");
    assertThat(sample.run().walk("W", "X")).isEmpty();
    assertThat(sample.run().issue("WALK_OVER_WATER").getDescription()).contains("ferry \"F\"");
    assertThat(sample.trip("R,week,b", "W 07:00", "X 07:05").run().walk("W", "X")).isPresent();
  }
}
