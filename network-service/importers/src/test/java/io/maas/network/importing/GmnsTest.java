package io.maas.network.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.Node;
import io.maas.v1.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmnsTest {
  private static final String NODES =
      "node_id,x_coord,y_coord,zone_id\na,0,0,1\nb,0.009,0,2\nc,0.018,0,2\n";
  private static final String HEADER =
      "link_id,from_node_id,to_node_id,length,free_speed,directed,allowed_uses\n";

  private static Imports links(String rows) {
    return new Imports().file("node.csv", NODES).file("link.csv", HEADER + rows);
  }

  @Test
  void undirectedLinkGoesBothWays() {
    assertThat(links("1,a,b,1,50,false\n2,b,c,1,50,").walkCosts())
        .containsOnlyKeys("1", "1:back", "2");
  }

  @Test
  void wayBackThatHasARowIsNotDoubled() {
    assertThat(links("1,a,b,1,50,0\n2,b,a,1,50,0").walkCosts()).containsOnlyKeys("1", "2");
  }

  @ParameterizedTest
  @CsvSource({"1.1, km", "1100, m", "0.68, mi", "3600, ft"})
  void coordinatesTellTheUnitOfLength(String length, String unit) {
    assertThat(links("1,a,b," + length + ",50").report().getAssumptions())
        .contains("road_length_unit = " + unit + "\n");
  }

  @Test
  void configTableNamesTheUnits() {
    Imports imports =
        links("1,a,b,1,60")
            .file("config.csv", "dataset_name,long_length,speed\nx,mile,mph")
            .file("d.csv", "from_node,to_node,trips\na,b,1");
    assertThat(imports.walkCosts()).containsEntry("1", 8.0467);
    assertThat(imports.scenario().getGroups(0).getOptOutCost()).isEqualTo(6.0047);
  }

  @Test
  void blankLengthIsTheStraightLine() {
    assertThat(links("1,a,b,,50").walkCosts().get("1")).isCloseTo(5.004, within(1e-3));
  }

  @Test
  void linkForCarsIsDrivenButNotWalked() {
    Imports imports = links("1,a,b,1,50,,auto\n2,b,c,1,50,,\"walk, bike\"\n3,a,c,2,50,,rail");
    assertThat(imports.walkCosts()).containsOnlyKeys("2");
    assertThat(imports.issue("NO_WALKING").getRowsList()).containsExactly(2);
    assertThat(imports.issue("OTHER_MODE").getRowsList()).containsExactly(4);
  }

  @Test
  void networkForCarsAloneGetsSidewalks() {
    assertThat(links("1,a,b,1,50,,auto").walkCosts()).containsOnlyKeys("1");
  }

  @Test
  void zoneOfSeveralNodesGetsACentroidThatNoPathPasses() {
    Scenario scenario =
        links("1,a,b,1,50").file("demand.csv", "o_zone_id,d_zone_id,volume\n1,2.0,5").scenario();
    assertThat(scenario.getGroups(0).getDestination()).isEqualTo("zone:2");
    assertThat(scenario.getNodesList())
        .filteredOn(Node::getNoThrough)
        .extracting(Node::getId)
        .containsExactly("zone:2");
  }

  @Test
  void resultsOfAnAssignmentAreNeitherLinksNorTrips() {
    Imports imports =
        links("1,a,b,1,50")
            .file("out/demand.csv", "o_zone_id,d_zone_id,volume\n1,2,5")
            .file("out/agent.csv", "o_zone_id,d_zone_id,volume,node_sequence\n1,2,5,a;b")
            .file("out/link_performance.csv", "link_id,from_node_id,to_node_id,volume\n1,a,b,5");
    assertThat(imports.trips()).containsOnly(entry("a-zone:2", 5.0));
  }

  @Test
  void nodeWithoutLinksGetsAWarning() {
    assertThat(links("1,a,b,1,50").issue("LONE_NODE").getDescription()).contains("\"c\"");
  }

  @Test
  void unknownNodeNamesItsRow() {
    assertThat(links("1,a,b,1,50\n2,b,d,1,50").error())
        .startsWith("link.csv:3: There is no node \"d\"");
  }

  @Test
  void orderOfRowsChangesNothing() {
    assertThat(links("1,a,b,1,50\n1,b,c,2,50").scenario())
        .isEqualTo(links("1,b,c,2,50\n1,a,b,1,50").scenario());
  }
}
