package io.maas.network.importing;

import static io.maas.network.importing.Imports.NET;
import static io.maas.network.importing.Imports.TRIPS;
import static io.maas.network.importing.Imports.star;
import static io.maas.network.importing.Imports.text;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TntpTest {
  private static Imports net(String text) {
    return new Imports().file("net.tntp", text).file("trips.tntp", TRIPS);
  }

  @Test
  void linksAreWalkedAtTheValueOfTime() {
    assertThat(net(NET).walkCosts())
        .hasSize(6)
        .containsEntry("1-4", 5.0)
        .containsEntry("4-3", 40.0);
  }

  @Test
  void tripsBecomeGroups() {
    assertThat(net(NET).trips()).isEqualTo(Map.of("1-2", 10.5, "1-3", 20.0, "3-1", 30.0));
  }

  @Test
  void optingOutCostsTheDrive() {
    Group group = net(NET).scenario().getGroups(0);
    // 4 + 3 km * 0.5 + (5 minutes + the transfer penalty of 5) * 0.2
    assertThat(group.getOptOutCost()).isEqualTo(7.5);
    assertThat(group.getUtility()).isEqualTo(9);
  }

  @Test
  void noPathPassesANodeBelowTheFirstThroughNode() {
    assertThat(net(NET).scenario().getNodesList())
        .extracting(Node::getNoThrough)
        .containsExactly(true, true, true, false);
    Imports cut = net(NET.replace("4 3 900", "2 3 900"));
    assertThat(cut.report().getShareWithPath()).isEqualTo(40.5 / 60.5);
    assertThat(cut.issue("NO_PATH").getDescription()).contains("\"1\" to \"3\"");
  }

  @Test
  void filesAreKnownByTheirContent() {
    Scenario scenario =
        new Imports()
            .file("a.txt", TRIPS)
            .file("b.txt", NET)
            .file("c.txt", "Node X Y ;\n1 -96.5 43.25 ;")
            .scenario();
    assertThat(scenario.getGroupsCount()).isEqualTo(3);
    assertThat(scenario.getNodes(0).getY()).isEqualTo(43.25);
  }

  @Test
  void waysOfSavingChangeNothing() {
    Scenario clean = net(NET).scenario();
    assertThat(net("Our town\n" + NET.replace("\n", "\r\n\r\n").replace(' ', '\t')).scenario())
        .isEqualTo(clean);
    assertThat(net(NET.replace(" ;", "").replace("1 4 900 1 2", "01 4.0 900 1,0 2e0")).scenario())
        .isEqualTo(clean);
    InputFile wide =
        new InputFile("trips", ByteString.copyFrom(TRIPS.replace("10.5", "10,5"), UTF_16));
    assertThat(star().file(wide).scenario()).isEqualTo(clean);
  }

  @Test
  void parallelLinksBothStay() {
    assertThat(net(NET + "1 4 900 0.5 2 ;").walkCosts())
        .containsEntry("1-4", 2.5)
        .containsEntry("1-4#2", 5.0);
  }

  @Test
  void loopIsReported() {
    assertThat(net(NET + "4 4 900 1 2 ;").issue("LOOP").getRowsList()).containsExactly(13);
  }

  @Test
  void fileThatIsCutShortGetsAWarning() {
    assertThat(net(NET.replace("4 3 900 8 10 ;", "")).issue("TOTAL_DIFFERS").getDescription())
        .contains("is 6, but the rows have 5");
    assertThat(star().file("t", TRIPS.replace("1 : 30;", "")).issue("TOTAL_DIFFERS").getFile())
        .isEqualTo("t");
  }

  @Test
  void unitsThatNoFileNamesAreGuessedAndWrittenOut() {
    String bare = NET.replace("(km)", "").replace("(min)", "");
    assertThat(net(bare).report().getAssumptions())
        .contains("road_length_unit = mi\n", "road_time_unit = min\n");
    assertThat(net(bare).set("road_length_unit=m").walkCosts()).containsEntry("4-3", 0.04);
  }

  @Test
  void lengthsThatAreAllZeroComeFromTimes() {
    assertThat(net(NET.replaceAll("900 \\d", "900 0")).walkCosts()).containsEntry("4-3", 25.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 4 900|is no link",
        "a 4 900 1 2|no node number",
        "1 4 900 -1 2|The length is \"-1\"",
        "1 4 900 1 soon|time is \"soon\"",
        "1 4 900 1,234 2|\"1,234\""
      })
  void badLinkNamesItsLine(String row, String complaint) {
    assertThat(net(NET + row).error()).startsWith("net.tntp:13:").contains(complaint);
  }

  @Test
  void entryThatIsBrokenNamesItsLine() {
    assertThat(star().file("t", TRIPS + "2 : 5; 3 5;").error())
        .startsWith("t:8: \"3 5;\" is out of place");
  }

  @Test
  void secondNetworkIsRefused() {
    assertThat(star().file("other_net.tntp", NET).error()).contains("second road network");
  }
}
