package io.maas.cli.text;

import static io.maas.model.text.Numbers.people;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Labels;
import io.maas.model.text.Numbers;
import io.maas.v1.HeldOperator;
import io.maas.v1.HeldRiders;
import io.maas.v1.Hold;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** How a held plan does, beside the plan itself. */
public final class HoldText {
  private static final int OPERATORS = 12;
  private static final int SEGMENTS = 8;
  private static final int PAIRS = 5;

  private HoldText() {}

  public static String of(Scenario market, Result result) {
    Hold hold = result.getHold();
    return (result.getName().isEmpty() ? "" : Table.printable(result.getName()) + "\n")
        + result.getNotesList().stream().map(Table::paragraph).collect(joining())
        + "\nRiders       "
        + change(hold.getPlannedRiders(), hold.getRiders(), Numbers::people)
        + "\nPlatform     "
        + change(
            hold.getPlannedPlatform().getBalance(),
            hold.getPlatform().getBalance(),
            Numbers::amount)
        + "\n"
        + operators(hold)
        + segments(hold)
        + pairs(hold, new Labels(market));
  }

  private static String change(double planned, double now, DoubleFunction<String> format) {
    String before = format.apply(planned);
    return before.equals(format.apply(now)) ? before : before + " > " + format.apply(now);
  }

  private static String operators(Hold hold) {
    return new Table("Operator", ">Riders", ">Revenue", ">Grant", ">Cost", ">Balance")
        .rows(
            hold.getOperatorsList().stream()
                .sorted(comparingDouble(HeldOperator::getBalance))
                .toList(),
            OPERATORS,
            row ->
                List.of(
                    row.getOperator(),
                    change(row.getPlannedRiders(), row.getRiders(), Numbers::people),
                    change(row.getPlannedRevenue(), row.getRevenue(), Numbers::rough),
                    row.getGrant() > 0 ? Numbers.rough(row.getGrant()) : "",
                    change(row.getPlannedCost(), row.getCost(), Numbers::rough),
                    change(row.getPlannedBalance(), row.getBalance(), Numbers::rough)))
        .render();
  }

  private static String segments(Hold hold) {
    Map<String, List<HeldRiders>> segments =
        hold.getPairsList().stream()
            .collect(groupingBy(HeldRiders::getSegment, TreeMap::new, Collectors.toList()));
    return segments.size() < 2
        ? ""
        : new Table("Segment", ">Riders")
            .rows(
                List.copyOf(segments.entrySet()),
                SEGMENTS,
                row ->
                    List.of(
                        row.getKey().isEmpty() ? "(none)" : row.getKey(), riders(row.getValue())))
            .render();
  }

  private static String pairs(Hold hold, Labels labels) {
    List<List<HeldRiders>> changed =
        hold.getPairsList().stream()
            .collect(
                groupingBy(
                    pair -> List.of(pair.getOrigin(), pair.getDestination()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(pair -> !people(shift(pair)).equals(people(0)))
            .sorted(comparingDouble(pair -> -shift(pair)))
            .toList();
    return new Table("Largest changes", ">Riders")
        .rows(
            changed,
            PAIRS,
            pair ->
                List.of(
                    labels.node(pair.get(0).getOrigin())
                        + " to "
                        + labels.node(pair.get(0).getDestination()),
                    riders(pair)))
        .render();
  }

  private static double shift(List<HeldRiders> rows) {
    return Math.abs(
        rows.stream().mapToDouble(row -> row.getRiders() - row.getPlannedRiders()).sum());
  }

  private static String riders(List<HeldRiders> rows) {
    return change(
        rows.stream().mapToDouble(HeldRiders::getPlannedRiders).sum(),
        rows.stream().mapToDouble(HeldRiders::getRiders).sum(),
        Numbers::people);
  }
}
