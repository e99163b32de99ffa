package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Numbers;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Headline;
import io.maas.reports.plan.Sheet;
import io.maas.reports.text.Names;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a plan changes, in the terminal: routes, the board's figures, and who loses. */
final class ChangeText {
  private static final int ROUTES = 8;
  private static final int NAME_WIDTH = 28;
  private static final Set<String> UNCHANGED = Set.of("same", "not_run");

  private ChangeText() {}

  static String title(Scenario scenario) {
    String period = ChangeWords.period(scenario.getStudy());
    return Table.paragraph(Names.title(scenario))
        + (period.isEmpty() ? "" : Table.paragraph(period))
        + "\n";
  }

  static String of(Change change) {
    ChangeWords words = new ChangeWords(change);
    String base = change.baseName().equals(Change.TODAY) ? "Today" : "Before";
    List<Headline.Line> lines = change.headline();
    String travelers = String.join(" ", words.travelers());
    String places = String.join(" ", words.places());
    return Table.paragraph((words.conclusion() + " " + words.services()).strip())
        + new Table("", ">" + base, change.isBase() ? ">Today" : ">Plan", ">Change")
            .rows(
                lines,
                lines.size(),
                line -> List.of(line.name(), line.base(), line.value(), line.change()))
            .render()
        + (travelers.isEmpty() ? "" : "\n" + Table.paragraph(travelers))
        + (places.isEmpty() ? "" : "\n" + Table.paragraph(places))
        + routes(change)
        + headways(change)
        + (change.isBase() ? "" : equity(change));
  }

  private static String equity(Change change) {
    List<Map<String, Object>> rows = change.equity().rows();
    return new Table("Population", ">Of residents", ">Of gains", ">Of losses", "Flagged")
        .rows(
            rows,
            rows.size(),
            row ->
                List.of(
                    Sheet.text(row, "population"),
                    share(row, "share_of_residents"),
                    share(row, "share_of_gains"),
                    share(row, "share_of_losses"),
                    Sheet.text(row, "flagged").replace(" ", ", ").replace('_', ' ')))
        .render();
  }

  private static String share(Map<String, Object> row, String column) {
    return row.containsKey(column) ? Numbers.tenths(100 * Sheet.number(row, column)) + "%" : "-";
  }

  /** The changes that move the most money; of a network as it is, the busiest routes. */
  private static List<Map<String, Object>> shown(Change change) {
    boolean alone = change.isBase();
    List<Map<String, Object>> rows =
        change.wholeRoutes().rows().stream()
            .filter(
                row ->
                    alone
                        ? Boolean.parseBoolean(Sheet.text(row, "runs"))
                        : !UNCHANGED.contains(Sheet.text(row, "change")))
            .toList();
    ToDoubleFunction<Map<String, Object>> size =
        row ->
            alone
                ? Sheet.number(row, "boardings")
                : Math.abs(
                    Sheet.number(row, "operating_cost")
                        - Sheet.number(row, "today_operating_cost"));
    return Table.largestFirst(rows, size);
  }

  /** Of a day. */
  private static String headways(Change change) {
    List<String> periods = change.plan().scenario().getStudy().getPeriodsList();
    return new Table(
            Stream.concat(Stream.of("Headway, min"), periods.stream().map(period -> ">" + period))
                .toArray(String[]::new))
        .rows(
            change.isDay() ? shown(change) : List.of(),
            ROUTES,
            row ->
                Stream.concat(
                        Stream.of(name(row)),
                        periods.stream()
                            .map(period -> cell(row, Sheet.headwayIn(period), Numbers::tenths)))
                    .toList())
        .render();
  }

  private static String routes(Change change) {
    boolean alone = change.isBase();
    return new Table("Route", "Change", ">Headway, min", ">Vehicles", ">Cost", ">Boardings")
        .rows(
            shown(change),
            ROUTES,
            row ->
                List.of(
                    name(row),
                    alone ? "" : Sheet.text(row, "change").replace('_', ' '),
                    cell(row, "headway_minutes", Numbers::tenths),
                    cell(row, "vehicles", Numbers::tenths),
                    cell(row, "operating_cost", value -> amount(Math.rint(value))),
                    cell(row, "boardings", Numbers::people)))
        .render();
  }

  private static String name(Map<String, Object> row) {
    String name = Sheet.text(row, "name");
    String longName = Sheet.text(row, "long_name");
    return Table.shortened(
        longName.isEmpty() || longName.equals(name) ? name : name + " " + longName, NAME_WIDTH);
  }

  /** Such as "20 > 10". */
  private static String cell(
      Map<String, Object> row, String column, DoubleFunction<String> format) {
    if (!row.containsKey(column) && !row.containsKey("today_" + column)) {
      return "";
    }
    return Stream.of("today_" + column, column)
        .map(key -> row.containsKey(key) ? format.apply(Sheet.number(row, key)) : "-")
        .distinct()
        .collect(joining(" > "));
  }

  static String assumptions(Study study) {
    return study.getAssumptionsCount() == 0
        ? ""
        : study.getAssumptionsList().stream()
            .map(assumed -> Table.bullet(assumed.getText()))
            .collect(joining("", "\nAssumed, not observed\n", ""));
  }
}
