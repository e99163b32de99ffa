package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;

import io.maas.network.LimitRows;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Ceiling;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.Scenario;
import io.maas.v1.Spend;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Adds limits to a scenario, and keeps its limits in step with its operators. */
final class LimitEdits {

  private static final double MOST_PERCENT = 1e6;

  /** A share of a sum is rounded well within the tolerance of a limit, so that it reads plainly. */
  private static final MathContext DIGITS = new MathContext(8);

  private static final double USUAL_SPENDING = 95;

  private LimitEdits() {}

  static void add(List<Limit> limits, Scenario.Builder scenario, Step step) {
    step.traceBack("limits", "");
    if (step.accepts(step.before().toBuilder().clearLimits().addAllLimits(limits).build())) {
      replace(limits, scenario);
    }
  }

  /** Puts limits in place of those with the same names. */
  static void replace(List<Limit> limits, Scenario.Builder scenario) {
    Set<String> names = new HashSet<>();
    limits.forEach(limit -> names.add(limit.getName()));
    List<Limit> kept =
        scenario.getLimitsList().stream().filter(old -> !names.contains(old.getName())).toList();
    scenario.clearLimits().addAllLimits(kept).addAllLimits(limits);
  }

  static void budget(Ceiling edit, Scenario.Builder scenario, Step step) {
    cap("budget", Measure.MEASURE_COST, edit, scenario, step);
  }

  /** Drops the limits that an earlier edit of one kind made. */
  static void removeAll(String namePrefix, Scenario.Builder scenario) {
    List<Limit> kept =
        scenario.getLimitsList().stream()
            .filter(old -> !old.getName().startsWith(namePrefix))
            .toList();
    scenario.clearLimits().addAllLimits(kept);
  }

  static void spend(Spend edit, Scenario.Builder scenario, Step step) {
    double percent = edit.hasPercent() ? edit.getPercent() : USUAL_SPENDING;
    step.require(
        percent >= 0 && percent <= 100, "percent", percent, "Give a percentage from 0 to 100.");
    List<Limit.Builder> budgets =
        scenario.getLimitsBuilderList().stream()
            .filter(limit -> limit.getMeasure() == Measure.MEASURE_COST && limit.hasAtMost())
            .toList();
    if (budgets.isEmpty()) {
      step.report(
          Kind.MISSING,
          "",
          "There is no budget to spend.",
          "Give one before it, such as 100% of today's.");
    }
    if (!step.hasFailed()) {
      budgets.forEach(
          limit ->
              limit.setAtLeast(Math.min(limit.getAtMost(), share(limit.getAtMost(), percent))));
    }
  }

  private static double share(double sum, double percent) {
    return new BigDecimal(sum * percent / 100, DIGITS).doubleValue();
  }

  static void vehicles(Ceiling edit, Scenario.Builder scenario, Step step) {
    cap("vehicles", Measure.MEASURE_VEHICLES, edit, scenario, step);
  }

  private static void cap(
      String name, Measure measure, Ceiling edit, Scenario.Builder scenario, Step step) {
    for (int i = 0; i < edit.getOperatorsCount(); i++) {
      step.requireOperator("operators[" + i + "]", edit.getOperators(i));
    }
    step.requireAmount("amount", edit.getAmount());
    step.require(
        edit.getPercent() >= 0 && edit.getPercent() <= MOST_PERCENT,
        "percent",
        edit.getPercent(),
        "Give a percentage from 0 to 1e6, such as 80.");
    if (edit.hasAmount() == edit.hasPercent()) {
      Kind kind = edit.hasAmount() ? Kind.CONFLICT : Kind.MISSING;
      step.report(kind, "", "It takes an amount or a percent.", "Give one of the two.");
    } else if (edit.hasPercent()) {
      step.requireToday("percent", ", or give an amount");
    }
    if (step.hasFailed()) {
      return;
    }
    String whose =
        edit.getOperatorsCount() == 0 ? "" : " of " + String.join(", ", edit.getOperatorsList());
    Limit.Builder limit =
        Limit.newBuilder()
            .setName(name + whose)
            .setMeasure(measure)
            .addAllOperators(edit.getOperatorsList())
            .setAtMost(edit.getAmount());
    if (edit.hasPercent()) {
      double today = LimitRows.useToday(step.before(), limit.build());
      if (today == 0) {
        String complaint = "Today's network takes nothing of " + quote(limit.getName()) + ".";
        step.report(Kind.CONFLICT, "percent", complaint, "Give an amount.");
      }
      limit.setAtMost(share(today, edit.getPercent()));
    }
    replace(List.of(limit.build()), scenario);
  }

  /** A limit that is left with no selection would hold everything, so it goes too. */
  static void removeOperator(String id, Scenario.Builder scenario, Step step) {
    Set<String> lines = new HashSet<>();
    Set<String> links = new HashSet<>();
    for (TransitLink link : step.before().getTransitLinksList()) {
      if (link.getOperator().equals(id)) {
        lines.add(link.getLine());
        links.add(link.getId());
      }
    }
    scenario.clearLimits();
    for (Limit old : step.before().getLimitsList()) {
      Limit none =
          old.toBuilder()
              .clearOperators()
              .clearLines()
              .clearLinks()
              .clearZones()
              .clearTerms()
              .build();
      Limit left =
          none.toBuilder()
              .addAllOperators(old.getOperatorsList().stream().filter(o -> !o.equals(id)).toList())
              .addAllLines(old.getLinesList().stream().filter(l -> !lines.contains(l)).toList())
              .addAllLinks(old.getLinksList().stream().filter(l -> !links.contains(l)).toList())
              .addAllZones(
                  old.getZonesList().stream().filter(z -> !z.getOperator().equals(id)).toList())
              .addAllTerms(
                  old.getTermsList().stream()
                      .filter(
                          t ->
                              !(t.hasLine()
                                  ? lines.contains(t.getLine())
                                  : links.contains(t.getLink())))
                      .toList())
              .build();
      if (left.equals(old) || !left.equals(none)) {
        scenario.addLimits(left);
      } else {
        String complaint =
            "Limit " + quote(old.getName()) + " goes too, since it selects nothing else.";
        step.report(Kind.SIDE_EFFECT, "", complaint, "Add another if you need one.");
      }
    }
  }

  static void mergeOperators(List<String> ids, String into, Scenario.Builder scenario, Step step) {
    for (Limit.Builder limit : scenario.getLimitsBuilderList()) {
      List<String> old = List.copyOf(limit.getOperatorsList());
      if (old.stream().anyMatch(ids::contains) && !old.containsAll(ids)) {
        String complaint =
            "Limit %s now holds all of %s.".formatted(quote(limit.getName()), quote(into));
        step.report(
            Kind.SIDE_EFFECT,
            "",
            complaint,
            "Replace it after the merger if that is not what you mean.");
      }
      limit
          .clearOperators()
          .addAllOperators(
              old.stream().map(id -> ids.contains(id) ? into : id).distinct().toList());
      limit.getZonesBuilderList().stream()
          .filter(zone -> ids.contains(zone.getOperator()))
          .forEach(zone -> zone.setOperator(into));
    }
  }
}
