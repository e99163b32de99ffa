package io.maas.pricing.result;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.TravelerGroup;
import io.maas.pricing.market.Cohort;
import io.maas.pricing.market.FarePath;
import io.maas.pricing.market.Market;
import io.maas.pricing.market.Operation;
import io.maas.pricing.stability.Subsidies;
import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Payoff;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the cohorts' subsidies, and any stable fares, back into each group's own figures. */
public final class Outcomes {
  private record Place(Cohort cohort, Cohort.Member member) {}

  private final Market market;
  private final Operation operation;
  private final Subsidies subsidies;
  private final IdentityHashMap<PathFlow, Double> subsidized = new IdentityHashMap<>();
  private final @Nullable Place[] places;

  public Outcomes(Market market, Subsidies subsidies) {
    this.market = market;
    this.subsidies = subsidies;
    operation = market.operation();
    places = new Place[market.network().groups().size()];
    for (Cohort cohort : market.cohorts()) {
      for (Cohort.Member member : cohort.members()) {
        places[member.group().index()] = new Place(cohort, member);
        for (int i = 0; i < member.paths().size(); i++) {
          double subsidy = subsidies.perTraveler(cohort, member, cohort.farePaths().get(i));
          if (subsidy > 0) {
            subsidized.put(member.paths().get(i), subsidy);
          }
        }
      }
    }
  }

  Subsidies subsidies() {
    return subsidies;
  }

  /** Per traveler. */
  public double subsidy(PathFlow path) {
    return subsidized.getOrDefault(path, 0.0);
  }

  /** Of paths and grants. */
  public double totalSubsidy() {
    return operation.flows().paths().stream().mapToDouble(p -> p.flow() * subsidy(p)).sum()
        + market.breakEven().totalGrant();
  }

  /** A group's matched paths. */
  List<PathFlow> paths(TravelerGroup group) {
    Place place = places[group.index()];
    return place == null ? List.of() : place.member().paths();
  }

  /** Per served traveler; 0 if there are none. */
  double payoff(TravelerGroup group, double[] fares) {
    Place place = places[group.index()];
    if (place == null) {
      return 0;
    }
    FarePath path = place.cohort().reference();
    double subsidy = subsidies.perTraveler(place.cohort(), place.member(), path);
    return Math.max(0, group.utility() - (path.cost(fares) - subsidy));
  }

  public Outcome at(double[] fares) {
    Outcome.Builder outcome = Outcome.newBuilder().addAllTariffs(market.columns().tariffs(fares));
    double revenue = operation.boardingFares();
    for (Arc arc : operation.fareArcs()) {
      double fare = market.columns().meanFare(arc, fares);
      outcome.addFares(name(arc).setFare(fare));
      revenue += fare * operation.load(arc);
    }
    double total = 0;
    for (TravelerGroup group : operation.network().groups()) {
      if (places[group.index()] != null) {
        double payoff = payoff(group, fares);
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
