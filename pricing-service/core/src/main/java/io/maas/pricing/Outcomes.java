package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Payoff;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the cohorts' subsidies, and any stable fares, back into each group's own figures. */
final class Outcomes {
  private final Operation operation;
  private final Subsidies subsidies;
  private final IdentityHashMap<PathFlow, Double> subsidized = new IdentityHashMap<>();
  private final @Nullable Cohort[] cohortOf;

  Outcomes(Operation operation, List<Cohort> cohorts, Subsidies subsidies) {
    this.operation = operation;
    this.subsidies = subsidies;
    cohortOf = new Cohort[operation.network().groups().size()];
    for (Cohort cohort : cohorts) {
      for (List<PathFlow> paths : cohort.members()) {
        TravelerGroup group = paths.get(0).group();
        cohortOf[group.index()] = cohort;
        for (int i = 0; i < paths.size(); i++) {
          double subsidy = subsidies.perTraveler(cohort, group, cohort.routes().get(i));
          if (subsidy > 0) {
            subsidized.put(paths.get(i), subsidy);
          }
        }
      }
    }
  }

  /** Per traveler. */
  double subsidy(PathFlow path) {
    return subsidized.getOrDefault(path, 0.0);
  }

  double totalSubsidy() {
    return operation.flows().paths().stream().mapToDouble(p -> p.flow() * subsidy(p)).sum();
  }

  /** The outcome at fares by arc. */
  Outcome at(double[] fares) {
    Outcome.Builder outcome = Outcome.newBuilder();
    double revenue = 0;
    for (Arc arc : operation.fareArcs()) {
      outcome.addFares(name(arc).setFare(fares[arc.index()]));
      revenue += fares[arc.index()] * operation.load(arc);
    }
    double total = 0;
    for (TravelerGroup group : operation.network().groups()) {
      Cohort cohort = cohortOf[group.index()];
      if (cohort != null) {
        Route route = cohort.reference();
        double outlay = route.cost(fares) - subsidies.perTraveler(cohort, group, route);
        double payoff = Math.max(0, group.utility() - outlay);
        outcome.addPayoffs(Payoff.newBuilder().setGroup(group.id()).setPayoff(payoff));
        total += payoff * operation.served(group.index());
      }
    }
    return outcome.setTotalRevenue(revenue).setTotalPayoff(total).build();
  }

  private Fare.Builder name(Arc arc) {
    Network network = operation.network();
    if (arc.kind() == Arc.Kind.TRANSIT) {
      return Fare.newBuilder().setLink(arc.link());
    }
    return Fare.newBuilder()
        .setOperator(network.operators().get(arc.operator()))
        .setFromNode(network.nodeIds().get(arc.tail()))
        .setToNode(network.nodeIds().get(arc.head()));
  }
}
