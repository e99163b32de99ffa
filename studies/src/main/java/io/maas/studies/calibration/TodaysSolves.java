package io.maas.studies.calibration;

import static java.util.stream.Collectors.toMap;

import io.maas.network.ValidScenario;
import io.maas.network.edits.Editor;
import io.maas.network.input.Problems;
import io.maas.v1.CalibrationResult;
import io.maas.v1.Edit;
import io.maas.v1.Group;
import io.maas.v1.Path;
import io.maas.v1.Payoff;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SupplyChange;
import io.maas.v1.Today;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Solves today's network, and the trials that measure its elasticities. */
record TodaysSolves(BiFunction<String, ValidScenario, Result> solver) {
  /**
   * Who rides the lines. Travelers who only walk are no riders.
   *
   * @param boardings by link
   * @param fullLines those with a price for crowding
   */
  record Ridership(
      CalibrationResult totals, Map<String, Double> boardings, Set<String> fullLines) {}

  double ridersAtHigherFares(String step, Scenario scenario) {
    Edit dearer =
        Edit.newBuilder()
            .setScale(SupplyChange.newBuilder().setPostedFare(Responses.HIGHER_FARES))
            .build();
    return solve(step + "/dearer", scenario, List.of(dearer)).totals().getRiders();
  }

  double ridersAtHalfTheService(String step, Scenario scenario) {
    return solve(step + "/halved", Responses.halved(scenario), List.of()).totals().getRiders();
  }

  Ridership solve(String step, Scenario scenario, List<Edit> edits) {
    Edit today = Edit.newBuilder().setToday(Today.getDefaultInstance()).build();
    Problems problems = new Problems();
    Scenario edited =
        Editor.apply(scenario, Stream.concat(edits.stream(), Stream.of(today)).toList(), problems);
    problems.throwIfErrors();
    return ridership(edited, solver.apply(step, ValidScenario.of(edited)));
  }

  private static double surplus(Scenario scenario, Result result, Map<String, Double> riders) {
    Map<String, Double> payoffs =
        result.getBuyerOptimal().getPayoffsList().stream()
            .collect(toMap(Payoff::getGroup, Payoff::getPayoff));
    double surplus = 0;
    for (Group group : scenario.getGroupsList()) {
      double optingOut = group.getUtility() - group.getOptOutCost();
      surplus +=
          riders.getOrDefault(group.getId(), 0.0)
              * (payoffs.getOrDefault(group.getId(), optingOut) - optingOut);
    }
    return surplus;
  }

  private static Ridership ridership(Scenario scenario, Result result) {
    Map<String, TransitLink> links =
        scenario.getTransitLinksList().stream().collect(toMap(TransitLink::getId, link -> link));
    double riders = 0;
    double revenue = 0;
    Map<String, Double> byLine = new TreeMap<>();
    Map<String, Double> byLink = new HashMap<>();
    Map<String, Double> byGroup = new HashMap<>();
    for (Path path : result.getPathsList()) {
      List<TransitLink> used =
          path.getLegsList().stream()
              .map(leg -> links.get(leg.getLink()))
              .filter(Objects::nonNull)
              .toList();
      if (!used.isEmpty()) {
        riders += path.getFlow();
        byGroup.merge(path.getGroup(), path.getFlow(), Double::sum);
      }
      for (TransitLink link : used) {
        revenue += path.getFlow() * link.getPostedFare();
        if (link.getBoarding()) {
          byLine.merge(link.getLine(), path.getFlow(), Double::sum);
          byLink.merge(link.getId(), path.getFlow(), Double::sum);
        }
      }
    }
    List<String> full =
        result.getOpenLinksList().stream()
            .filter(open -> open.getCapacityPrice() > 0)
            .map(open -> Objects.requireNonNull(links.get(open.getLink())).getLine())
            .toList();
    return new Ridership(
        CalibrationResult.newBuilder()
            .setRiders(riders)
            .setRevenue(revenue)
            .setOperatingCost(result.getTotals().getFixedCost())
            .setRidersSurplus(surplus(scenario, result, byGroup))
            .putAllBoardings(byLine)
            .setFullLinks(full.size())
            .build(),
        byLink,
        new TreeSet<>(full));
  }
}
