package io.maas.network.importing;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.v1.Area;
import io.maas.v1.Population;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PopulationsTest {
  private static Imports zones(String titles, String first, String second) {
    return Imports.star()
        .file(
            "zones.csv",
            "id,population,jobs,%s\n1,1000,10,%s\n2,20,500,%s\n".formatted(titles, first, second));
  }

  private static Map<String, Double> ofFirstZone(Imports imports) {
    return imports.scenario().getAreas(0).getPopulationsList().stream()
        .collect(toMap(Population::getName, Population::getResidents));
  }

  @Test
  void countsSharesAndHouseholdsBecomeResidents() {
    Imports imports =
        zones(
            "low_income,Minority %,senior_share,households,no_car_households",
            "300,45,0.2,400,100", "5,10,0.5,8,");
    assertThat(ofFirstZone(imports))
        .isEqualTo(
            Map.of(
                "low_income",
                300.0,
                "Minority %",
                450.0,
                "senior_share",
                200.0,
                "no_car_households",
                250.0));
  }

  @Test
  void whatCountsNoResidentsIsNoPopulation() {
    Imports imports =
        zones("schools,area_km2,income,ward,parking", "3,2.5,41000,North,2", "2,4,52000,South,90");
    assertThat(ofFirstZone(imports)).isEmpty();
    assertThat(imports.issue("UNUSED_COLUMNS").getDescription())
        .contains("\"area_km2\", \"income\", \"parking\", \"schools\", \"ward\"");
  }

  @Test
  void namedColumnMayStandInATableOfItsOwn() {
    Imports imports =
        zones("other", "7", "8").file("acs.csv", "id,poor\n1,120\n").set("population_columns=poor");
    assertThat(ofFirstZone(imports)).isEqualTo(Map.of("poor", 120.0));
  }

  @Test
  void namedColumnThatExceedsTheResidentsIsRefused() {
    assertThat(zones("poor", "10", "50").set("population_columns=poor").error())
        .startsWith("zones.csv:3: \"poor\" of zone \"2\" is 50, of 20 in all.");
    assertThat(zones("poor", "10", "5").set("population_columns=por").error())
        .contains("Choose from \"poor\"");
  }

  @Test
  void areasStayApartWhereZonesAreMerged() {
    Imports imports =
        new Imports()
            .file("roads/node.csv", "node_id,x_coord,y_coord\na,10,50\nb,10.05,50\n")
            .file(
                "roads/link.csv",
                "link_id,from_node_id,to_node_id,directed,length\nab,a,b,false,3.6\n")
            .file(
                "zones.csv",
                "id,lon,lat,population,jobs\nx,10,50,90,5\ny,10.001,50,10,5\nz,10.05,50,50,50\n")
            .set("max_zones=2");
    assertThat(imports.scenario().getAreasList())
        .extracting(Area::getLon)
        .containsExactly(10.0, 10.001, 10.05);
    assertThat(imports.scenario().getAreasList())
        .extracting(Area::getNode)
        .containsExactly("zone:x", "zone:x", "zone:z");
  }
}
