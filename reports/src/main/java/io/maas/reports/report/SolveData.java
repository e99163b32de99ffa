package io.maas.reports.report;

import io.maas.model.text.Proof;
import io.maas.reports.page.Rows;
import io.maas.reports.text.LimitUses;
import io.maas.v1.Check;
import io.maas.v1.LimitUse;
import io.maas.v1.Path;
import io.maas.v1.Progress;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Totals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The parts of the report's data that speak of the whole answer, and of the search for it. */
final class SolveData {
  private SolveData() {}

  static Map<String, Object> totals(Scenario scenario, Result result) {
    Map<String, Object> totals = new HashMap<>();
    totals.put("objective", result.getObjective());
    totals.put("matchingCost", result.getMatchingCost());
    totals.put("subsidy", result.getSubsidy());
    totals.put("costs", costs(result));

    List<Path> subsidized = result.getPathsList().stream().filter(p -> p.getSubsidy() > 0).toList();
    totals.put("subsidizedPaths", subsidized.size());
    totals.put("subsidizedTravelers", subsidized.stream().mapToDouble(Path::getFlow).sum());
    totals.put("limits", limits(LimitUses.of(scenario, result)));
    totals.put("fleets", fleets(result));
    totals.put("commonLines", result.getTotals().getCommonLinesWait() > 0);
    totals.put("subsidyIsLeast", !result.getUnproven().hasSubsidyLowerBound());
    totals.put("notes", result.getNotesList());
    if (result.hasPublished()) {
      totals.put("split", result.getSplit());
    }
    if (result.getUnproven().hasSubsidyLowerBound()) {
      totals.put("subsidyLowerBound", result.getUnproven().getSubsidyLowerBound());
    }
    if (result.hasPolicyCost()) {
      totals.put("addedByPolicy", result.getPolicyCost().getAddedSubsidy());
    }
    return totals;
  }

  private static Rows limits(List<LimitUse> uses) {
    Rows rows = Rows.of("name used atLeast atMost worth");
    for (LimitUse use : uses) {
      rows.add(
          use.getLimit(),
          use.getUsed(),
          use.hasAtLeast() ? use.getAtLeast() : null,
          use.hasAtMost() ? use.getAtMost() : null,
          use.hasEstimatedUnitWorth() ? use.getEstimatedUnitWorth() : null);
    }
    return rows;
  }

  private static Rows fleets(Result result) {
    Rows rows = Rows.of("id load price");
    result
        .getFleetLoadsList()
        .forEach(
            fleet ->
                rows.add(
                    fleet.getOperator(),
                    fleet.getUsed() / fleet.getCapacity(),
                    fleet.getCapacityPrice()));
    return rows;
  }

  private static Rows costs(Result result) {
    Rows rows = Rows.of("name cost");
    if (result.hasTotals()) {
      Totals totals = result.getTotals();
      rows.add("Walking and riding", totals.getTravelCost());
      rows.add(
          totals.getCommonLinesWait() > 0 ? "Waiting for lines and rides" : "Waiting for rides",
          totals.getWaitCost());
      if (result.hasDeficit()) {
        rows.add("Posted fares", totals.getPostedFares());
      }
      rows.add("Opting out", totals.getOptOutCost());
      rows.add("Running links and zones", totals.getFixedCost());
      rows.add("Giving rides", totals.getRideCost());
    } else {
      rows.add("Matching cost", result.getMatchingCost());
    }
    rows.add("Subsidy", result.getSubsidy());
    return rows;
  }

  static Map<String, Object> search(Result result) {
    Rows history = Rows.of("seconds best bound");
    for (Progress moment : result.getStatistics().getHistoryList()) {
      history.add(
          moment.getSeconds(),
          moment.getMatchingCost() > 0 ? moment.getMatchingCost() : moment.getBest(),
          moment.getLowerBound());
    }
    Rows checks = Rows.of("kind passed detail");
    for (Check check : result.getVerification().getChecksList()) {
      checks.add(check.getKind(), check.getPassed(), check.getDetail());
    }
    return Map.of(
        "detail", Proof.detail(result),
        "lowerBound", result.getLowerBound(),
        "branches", result.getStatistics().getBranches(),
        "seconds", result.getStatistics().getSeconds(),
        "history", history,
        "checks", checks);
  }
}
