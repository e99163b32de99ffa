package io.maas.pricing.result;

import io.maas.model.Arc;
import io.maas.model.Matchings;
import io.maas.model.PathFlow;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Market;
import io.maas.pricing.stability.Sale;
import io.maas.v1.SubsidyCause;
import io.maas.v1.SubsidyReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Says why each subsidized path needs its subsidy. Subsidies are least, so at any stable fares one
 * of three things holds the group's outlay down: its floor, another path, or opting out.
 */
final class Reasons {
  private record Alternative(List<Arc> arcs, double cost) {}

  private final Market market;
  private final Outcomes outcomes;
  private final double[] fares;
  private final Wording wording;
  private final double[] costs;

  Reasons(Market market, Outcomes outcomes, Sale sale) {
    this.market = market;
    this.outcomes = outcomes;
    fares = sale.fares();
    wording = new Wording(market, sale);
    double[] baseCosts = market.graph().costs(market.operation()::switchingCost);
    costs = market.columns().onTopOf(baseCosts, market.graph(), fares);
  }

  /** In the order of the paths. */
  List<SubsidyReason> all() {
    Map<Integer, List<Integer>> byOrigin = new TreeMap<>();
    for (int i = 0; i < market.flows().paths().size(); i++) {
      if (outcomes.subsidy(path(i)) > 0) {
        byOrigin.computeIfAbsent(path(i).group().origin(), unused -> new ArrayList<>()).add(i);
      }
    }
    ShortestPaths tree = new ShortestPaths(market.graph().graph());
    List<SubsidyReason> reasons = new ArrayList<>();
    byOrigin.forEach(
        (origin, paths) -> {
          double dearest =
              paths.stream().mapToDouble(i -> asAlternative(path(i)).cost()).max().orElse(0);
          tree.grow(origin, costs, dearest);
          paths.forEach(i -> reasons.add(reason(path(i), tree).setPath(i).build()));
        });
    reasons.sort(Comparator.comparingInt(SubsidyReason::getPath));
    return reasons;
  }

  private SubsidyReason.Builder reason(PathFlow path, ShortestPaths tree) {
    TravelerGroup group = path.group();
    double subsidy = outcomes.subsidy(path);
    Alternative other = bestAlternative(path, tree);
    double limit = market.rules().outlayLimit(group);
    SubsidyReason.Builder reason = SubsidyReason.newBuilder();
    if (limit < group.optOutCost() && limit <= other.cost() + Tolerances.TIE) {
      return reason
          .setCause(SubsidyCause.SUBSIDY_CAUSE_FLOOR)
          .setExplanation(wording.floor(path, subsidy));
    }
    if (other.cost() <= limit + Tolerances.TIE) {
      return reason
          .setCause(SubsidyCause.SUBSIDY_CAUSE_ALTERNATIVE)
          .addAllAlternative(Matchings.legs(market.network(), other.arcs()))
          .setExplanation(wording.alternative(path, subsidy, other.arcs(), other.cost()));
    }
    return reason
        .setCause(SubsidyCause.SUBSIDY_CAUSE_UNCOVERED_COST)
        .setExplanation(wording.optOut(path, subsidy));
  }

  /** Its cost is infinite if there is none. A group's own paths cost no more than being matched. */
  private Alternative bestAlternative(PathFlow path, ShortestPaths tree) {
    Alternative best = new Alternative(List.of(), Double.POSITIVE_INFINITY);
    for (PathFlow matched : outcomes.paths(path.group())) {
      Alternative own = asAlternative(matched);
      if (own.cost() < best.cost() && !own.arcs().equals(path.arcs())) {
        best = own;
      }
    }
    int destination = path.group().destination();
    if (tree.distance(destination) < best.cost()) {
      List<Arc> arcs = market.graph().inNetwork(tree.pathTo(destination));
      return arcs.equals(path.arcs()) ? best : new Alternative(arcs, tree.distance(destination));
    }
    return best;
  }

  private Alternative asAlternative(PathFlow path) {
    double fare = market.columns().onPath(path.arcs()).valueAt(fares);
    return new Alternative(path.arcs(), market.operation().travelAndWait(path.arcs()) + fare);
  }

  private PathFlow path(int index) {
    return market.flows().paths().get(index);
  }
}
