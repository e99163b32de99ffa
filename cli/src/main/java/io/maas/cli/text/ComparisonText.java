package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.percent;
import static java.util.stream.Collectors.joining;

import io.maas.reports.whatif.Case;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.Comparison.Line;
import io.maas.reports.whatif.OperatorOutcome;
import io.maas.reports.whatif.Overview;
import io.maas.reports.whatif.Travelers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison in the terminal, with a column for each case. */
public final class ComparisonText {
  private static final int OPERATORS = 12;
  private static final int SEGMENTS = 8;
  private static final int GROUPS = 5;

  private final Comparison comparison;

  private ComparisonText(Comparison comparison) {
    this.comparison = comparison;
  }

  public static String of(Comparison comparison) {
    ComparisonText text = new ComparisonText(comparison);
    if (!comparison.changes.isEmpty()) {
      return Table.paragraph(comparison.conclusion()) + "\n" + text.changes() + text.cautions();
    }
    return text.verdicts()
        + Table.paragraph(comparison.conclusion())
        + text.vertices()
        + text.gains()
        + text.cautions();
  }

  /** The game's figures are left to the page. */
  private String changes() {
    List<Case> cases = comparison.cases;
    return IntStream.range(1, cases.size())
        .mapToObj(
            i ->
                Table.paragraph(comparison.title(comparison.labels().get(i)))
                    + "\n"
                    + ChangeText.of(comparison.changes.get(i - 1)))
        .collect(joining("\n"));
  }

  private String verdicts() {
    List<Case> cases = comparison.cases;
    StringBuilder text = new StringBuilder();
    text.append(Table.printable("Against " + cases.get(0).label() + ":")).append('\n');
    for (int i = 1; i < cases.size(); i++) {
      text.append(Table.printable(cases.get(i).label() + ": " + comparison.verdict(i)))
          .append('\n');
    }
    return text.toString();
  }

  private String vertices() {
    List<Line<OperatorOutcome>> runningFirst =
        comparison.operators.size() <= OPERATORS
            ? comparison.operators
            : Stream.concat(running().stream(), comparison.operators.stream()).distinct().toList();
    List<List<String>> totals = Overview.totals(comparison.cases);
    return "\nA range goes from the buyer-optimal to the seller-optimal outcome.\n"
        + table(
            "Operator's revenue",
            runningFirst,
            OPERATORS,
            (l, i) -> Overview.revenue(l.cases().get(i)))
        + header("Market").rows(totals, totals.size(), row -> row).render();
  }

  private List<Line<OperatorOutcome>> running() {
    return comparison.operators.stream()
        .filter(
            line ->
                line.cases().stream()
                    .anyMatch(one -> one.filter(OperatorOutcome::runs).isPresent()))
        .toList();
  }

  private String gains() {
    List<Line<Travelers>> affected =
        comparison.groups.stream().filter(line -> comparison.stake(line) > 0).toList();
    String groups = comparison.byPair ? "Mean payoff by OD pair" : "Mean payoff by group";
    return "\nIn the published outcome, with the unserved at what opting out leaves them:\n"
        + table("Operator's profit", running(), OPERATORS, ComparisonText::profit)
        + table("Share served", comparison.segments, SEGMENTS, ComparisonText::share)
        + table("Mean payoff", comparison.segments, SEGMENTS, ComparisonText::payoff)
        + table(groups, affected, GROUPS, ComparisonText::payoff);
  }

  private static String profit(Line<OperatorOutcome> line, int index) {
    return line.cases().get(index).map(outcome -> amount(outcome.profit())).orElse("-")
        + change(Comparison.profitChange(line, index));
  }

  private static String share(Line<Travelers> line, int index) {
    return line.cases().get(index).map(travelers -> percent(travelers.shareServed())).orElse("-");
  }

  private static String payoff(Line<Travelers> line, int index) {
    return line.cases().get(index).map(travelers -> amount(travelers.meanPayoff())).orElse("-")
        + change(line.change(index, Travelers::meanPayoff));
  }

  private static String change(double change) {
    return change == 0 ? "" : " (" + (change > 0 ? "+" : "") + amount(change) + ")";
  }

  private String cautions() {
    List<String> cautions = comparison.cautions();
    return cautions.isEmpty()
        ? ""
        : cautions.stream().map(Table::paragraph).collect(joining("", "\n", ""));
  }

  private <T> String table(
      String title, List<Line<T>> lines, int most, BiFunction<Line<T>, Integer, String> cell) {
    return header(title)
        .rows(
            lines,
            most,
            line ->
                Stream.concat(
                        Stream.of(line.name()),
                        IntStream.range(0, line.cases().size()).mapToObj(i -> cell.apply(line, i)))
                    .toList())
        .render();
  }

  private Table header(String title) {
    Stream<String> labels = comparison.labels().stream().map(label -> ">" + Table.printable(label));
    return new Table(Stream.concat(Stream.of(title), labels).toArray(String[]::new));
  }
}
