package io.maas.network.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameIndexTest {
  private final NameIndex routes = new NameIndex("route");

  private void add(String id, String number, String name, String agency) {
    routes.addFeedId(id, id);
    routes.addNames(id, Kind.SHORT_NAME, number, name);
    routes.addOwner(id, agency);
  }

  @ParameterizedTest
  @CsvSource({
    "north:r, north:r",
    "r, north:r south:r",
    "1, north:r south:r",
    "Town Transit 1, north:r",
    "south 01, south:r",
    "1 - Main, north:r",
    "sao joao, south:r",
    "Route 1 Main, north:r",
    "07, y",
    "1.0, north:r south:r",
    "007, x y",
    "7+, ''",
    "County Coach 7, ''"
  })
  void wordMeans(String word, String ids) {
    add("north:r", "1", "Main", "Town Transit");
    add("south:r", "1", "S\u00e3o Jo\u00e3o", "County Coach");
    add("x", "7", "", "Town Transit");
    add("y", "07", "", "Town Transit");

    assertThat(String.join(" ", routes.meanings(word).stream().map(Meaning::id).toList()))
        .isEqualTo(ids);
  }
}
