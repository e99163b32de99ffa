package io.maas.network.gtfs;

import static io.maas.network.gtfs.Sample.north;
import static io.maas.network.gtfs.StreetMap.east;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import io.maas.network.gtfs.Sample.Outcome;
import io.maas.network.importing.InputFile;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A river runs north, between the line's street and another 0.2 km east. A km on foot costs 10. */
class StreetsTest {
  private static StreetMap banks() {
    return new StreetMap()
        .way("highway=residential", 0, 0, 0, 0.3, 0, 1, 0, 4)
        .way("highway=residential", 0.2, 0, 0.2, 0.3, 0.2, 1, 0.2, 4);
  }

  /** Travelers live across the river from stop A. */
  private static Sample town(InputFile streets) {
    return new Sample()
        .set("walk_speed", "6")
        .file(streets)
        .file(
            "zones.csv", "id,lon,lat", "home," + east(0.2) + "," + north(0), "work,10," + north(4))
        .file("od.csv", "origin,destination,trips", "home,work,10");
  }

  private static Sample withLineAcross(StreetMap streets) {
    return town(streets.file())
        .add(
            "stops",
            "D," + north(0) + "," + east(0.2) + ",",
            "E," + north(2) + "," + east(0.2) + ",")
        .trip("R,week,t3", "D 07:00", "E 07:10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"highway=footway", "highway=primary", "highway=service access=private foot=yes"})
  void aWalkGoesRoundByTheBridge(String bridge) {
    Outcome outcome = town(banks().way(bridge, 0, 0.3, 0.2, 0.3).file()).run();
    assertThat(outcome.walk("zone:home", "A").orElseThrow()).isCloseTo(8, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "highway=motorway",
        "highway=trunk foot=no",
        "highway=service access=private",
        "highway=construction",
        "railway=rail"
      })
  void aBridgeThatIsNotForWalkersLeavesThePlaceOutOfReach(String bridge) {
    Outcome outcome = town(banks().way(bridge, 0, 0.3, 0.2, 0.3).file()).run();
    assertThat(outcome.walk("zone:home", "A")).isEmpty();
    assertThat(outcome.issue("NO_STOP_IN_REACH").getDescription()).contains("further on foot");
  }

  @Test
  void theNearestStopIsTheNearestOnFoot() {
    Outcome outcome =
        town(banks().way("highway=path", 0, 1, 0.2, 1).file()).set("access_distance", "2").run();
    assertThat(outcome.walk("zone:home", "B").orElseThrow()).isCloseTo(12, within(0.01));
  }

  @Test
  void aRiverStopsTransfersAndMerging() {
    assertThat(withLineAcross(banks()).run().walk("A", "D")).isEmpty();
    assertThat(
            withLineAcross(banks().way("highway=path", 0, 0, 0.2, 0))
                .run()
                .walk("A", "D")
                .orElseThrow())
        .isCloseTo(2, within(0.01));
    assertThat(
            withLineAcross(banks())
                .set("stop_merge_distance", "0.3")
                .run()
                .scenario()
                .getNodesList())
        .extracting(Node::getId)
        .contains("A", "D");
  }

  @Test
  void aCourtyardsPathDoesNotCutAPlaceOff() {
    StreetMap streets =
        new StreetMap().way("highway=residential", 0, 0, 0, 4).way("highway=path", 0.2, 0, 0.21, 0);
    assertThat(town(streets.file()).run().walk("zone:home", "A")).isPresent();
  }

  @Test
  void placesOffTheStreetsAreNamedAndWalkStraight() {
    Outcome outcome = town(new StreetMap().way("highway=path", 0, 0.9, 0, 4).file()).run();
    assertThat(outcome.issue("STOP_OFF_STREETS").getDescription()).contains("1 of 3 stops: \"A\"");
    assertThat(outcome.issue("ZONE_OFF_STREETS").getDescription()).contains("\"zone:home\"");
    assertThat(outcome.walk("zone:home", "A").orElseThrow()).isCloseTo(2.6, within(0.01));
  }

  @Test
  void theStreetsOfAnotherTownAreRefused() {
    assertThat(town(new StreetMap().way("highway=path", 90, 0, 91, 0).file()).error().complaint())
        .contains("no street to walk on");
  }

  @Test
  void aFileThatIsCutOrChangedAnywhereIsRefusedOrGivesTheSameWalks() {
    InputFile whole = banks().way("highway=path", 0, 0.3, 0.2, 0.3).file();
    Scenario right = town(whole).run().scenario();
    for (int at = 0; at < whole.content().size(); at += 7) {
      Problem cut = town(new InputFile(whole.name(), whole.content().substring(0, at))).error();
      assertThat(cut.file()).isEqualTo("town.osm.pbf");
      byte[] changed = whole.bytes();
      changed[at] ^= 0x10;
      try {
        assertThat(town(new InputFile(whole.name(), ByteString.copyFrom(changed))).run().scenario())
            .isEqualTo(right);
      } catch (BadInputException e) {
        assertThat(e.errors().get(0).file()).isEqualTo("town.osm.pbf");
      }
    }
  }
}
