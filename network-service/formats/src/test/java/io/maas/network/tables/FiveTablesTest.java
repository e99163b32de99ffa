package io.maas.network.tables;

import static io.maas.network.tables.Folders.edit;
import static io.maas.network.tables.Folders.errors;
import static io.maas.network.tables.Folders.warnings;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import com.google.protobuf.ByteString;
import io.maas.network.importing.InputFile;
import io.maas.v1.Leg;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FiveTablesTest {
  private static final Map<String, String> SAMPLE = Folders.fiveTables();
  private static final Scenario SCENARIO = Folders.read(SAMPLE).valid().scenario();

  static Stream<Named<UnaryOperator<String>>> savedForms() {
    return Stream.of(
        named("semicolons", text -> delimited(text, ";").replace('.', ',')),
        named("tabs", text -> delimited(text, "\t")),
        named("capitals", text -> text.toUpperCase(Locale.ROOT).replace('_', ' ')),
        named("title", text -> "Our market, 2026\n\n" + text.replace("\n", "\r\n,,\r\n")),
        named("ids as reals", text -> text.replaceAll("(?m)^(\\d+),", "$1.0,")),
        named("ids with exponents", text -> text.replaceAll("(?m)^(\\d),", "$1.00E+00,")),
        named("full-width ids", text -> text.replace("\n6,", "\n６,")),
        named("rows reversed", FiveTablesTest::reversed));
  }

  private static String delimited(String text, String delimiter) {
    return text.replace("\"1,2,4\"", "LIST").replace(",", delimiter).replace("LIST", "1,2,4");
  }

  private static String reversed(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    return String.join("\n", lines);
  }

  @Test
  void modRowsBecomeRidesBetweenFixedNodes() {
    OnDemandOperator operator = SCENARIO.getOnDemandOperators(0);
    assertThat(SCENARIO.getSystemOptimal()).isTrue();
    assertThat(operator.getFleetSizesList()).containsExactly(1.0, 2.0, 4.0);
    assertThat(operator.getRides(0).getFromNode() + operator.getRides(0).getToNode())
        .isEqualTo("14");
    assertThat(warnings(SAMPLE)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void savedFormsGiveTheSameScenario(UnaryOperator<String> save) {
    List<InputFile> files = new ArrayList<>();
    SAMPLE.forEach(
        (name, text) ->
            files.add(
                new InputFile(
                    name.toUpperCase(Locale.ROOT), ByteString.copyFrom(save.apply(text), UTF_16))));
    assertThat(TableFolder.find(files).orElseThrow().valid().scenario()).isEqualTo(SCENARIO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network.csv | 300,400 | 300,-4 | network.csv:2:capacity",
        "network.csv | 1,fixed | 1,bus | network.csv:2:link type",
        "network.csv | 10,31,33 | 10,31,41 | network.csv:11:to_node",
        "network.csv | 12,31,34,4 | 12,31,34,-4 | network.csv:13:travel cost",
        "demand.csv | 4,2,5 | 4,2,55 | demand.csv:5:to_node",
        "MODnodes.csv | 100,9 | 100,-9 | MODnodes.csv:5:cost",
        "MODoper_coef.csv | 0.5 | -1 | MODoper_coef.csv:3:c_coef",
        "MODoper_coef.csv | 5,0.35,0.5 | '' | MODnodes.csv:6: Operator \"5\" has no row",
        "fleet_size_options.csv | 5,2 | 5,two | fleet_size_options.csv:3:fleet_size_options",
        "fleet_size_options.csv | 5,2 | 5,0 | fleet_size_options.csv:3:fleet_size_options"
      })
  void errorNamesItsCell(String file, String from, String to, String start) {
    assertThat(errors(edit(SAMPLE, file, from, to))).singleElement().asString().startsWith(start);
  }

  @Test
  void tripWithinOneNodeIsDroppedAndReported() {
    assertThat(warnings(edit(SAMPLE, "demand.csv", "4,2,5", "4,2,2")))
        .singleElement()
        .asString()
        .contains("240 travelers are left out");
  }

  @Test
  void marketWithoutRidesNeedsTwoTables() {
    String network =
        SAMPLE
            .get("network.csv")
            .lines()
            .filter(row -> !row.endsWith("MOD"))
            .collect(joining("\n"));
    Map<String, String> files =
        Map.of("network.csv", network, "demand.csv", SAMPLE.get("demand.csv"));
    Scenario.Builder expected = SCENARIO.toBuilder().clearOnDemandOperators();
    expected
        .getStudyBuilder()
        .clearFiveTableLabels()
        .addAllFiveTableLabels(
            SCENARIO.getStudy().getFiveTableLabelsList().stream()
                .filter(label -> !label.getLink().isEmpty())
                .toList());
    assertThat(Folders.read(files).valid().scenario()).isEqualTo(expected.build());
  }

  @Test
  void capacityThatWouldBindGetsANote() {
    Path.Builder walk = Path.newBuilder().addLegs(Leg.newBuilder().setLink("7"));
    FiveTableLabels labels = FiveTableLabels.of(SCENARIO).orElseThrow();
    assertThat(
            labels.withNotes(Result.newBuilder().addPaths(walk.setFlow(5)).build()).getNotesList())
        .isEmpty();
    assertThat(labels.withNotes(Result.newBuilder().addPaths(walk.setFlow(6)).build()).getNotes(0))
        .startsWith("Transfer link \"7\" takes 6 travelers, so its capacity of 5 would bind.");
  }
}
