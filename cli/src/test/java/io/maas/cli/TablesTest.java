package io.maas.cli;

import static io.maas.cli.Run.maas;
import static org.assertj.core.api.Assertions.assertThat;

import io.maas.network.Markets;
import io.maas.network.ValidScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  private static final Path TOY = Markets.examplePath("toy");
  private static final Path FIVE_TABLES = TOY.resolveSibling("five-tables");

  @TempDir Path folder;

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  @Test
  void exportedTablesSolveVerifyAndComeBackAsJson() {
    assertThat(maas("export", TOY, "--out", folder).status()).isZero();
    assertThat(maas("solve", folder, "--out", folder).out()).contains("11,849.8");
    assertThat(maas("verify", folder, folder).status()).isZero();
    assertThat(maas("export", folder, folder.resolve("toy.json")).err()).isEmpty();
    assertThat(ValidScenario.read(folder.resolve("toy.json")).scenario())
        .isEqualTo(Markets.example("toy"));
  }

  @Test
  void fiveTablesGiveTheirSixTables() throws IOException {
    Run run = maas("solve", FIVE_TABLES, "--goal", "matching", "--out", folder);
    assertThat(run.out()).contains("6,630.50", "MOD_node \"34\" takes 180 travelers");
    assertThat(lines("fixed_route_operation_decisions.csv"))
        .hasSize(7)
        .contains("1,2,1,1", "1,5,3,0");
    assertThat(lines("MOD_operation_decisions.csv")).hasSize(12).contains("31,4,4,1", "31,4,2,0");
    assertThat(lines("link_flows_od.csv")).contains("1,3,4,5,0,70", "1,6,34,6,4,180");
    assertThat(lines("path_flows_od.csv"))
        .anyMatch(row -> row.startsWith("1,6,\"[1, 31, 34, 6]\","));
    assertThat(lines("fares.csv")).anyMatch(row -> row.startsWith("31,34,4,"));
    assertThat(lines("user_surplus.csv")).hasSize(6).contains("1,6,0,0");
    assertThat(maas("verify", FIVE_TABLES, folder).status()).isZero();
  }

  @Test
  void laterRunRemovesTheSixTablesButNotAUsersOwn() throws IOException {
    maas("solve", FIVE_TABLES, "--goal", "matching", "--out", folder);
    Files.writeString(folder.resolve("fares.csv"), "my own fares");
    maas("solve", TOY, "--out", folder);
    assertThat(folder.resolve("user_surplus.csv")).doesNotExist();
    assertThat(lines("fares.csv")).containsExactly("my own fares");
    assertThat(lines("summary.csv")).contains("name,toy");
  }

  @Test
  void folderOfAnImportGivesItsScenario() {
    maas("import", FIVE_TABLES, "--out", folder);
    assertThat(maas("solve", folder, "--goal", "matching").out()).contains("6,630.50");
  }

  @Test
  void badCellIsBadInputWithItsPlace() throws IOException {
    maas("export", TOY, folder);
    Path groups = folder.resolve("groups.csv");
    Files.writeString(groups, "id,origin,destination,demand,utility\na,1,3,many,9");
    Run run = maas("solve", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith(groups + ":2: error: Under \"demand\", \"many\" is not");
  }

  @Test
  void folderWithoutAScenarioPointsToImport() {
    assertThat(maas("solve", folder).err()).contains("maas import");
    assertThat(maas("solve", FIVE_TABLES.resolve("network.csv")).err())
        .contains("Name its folder.");
  }
}
