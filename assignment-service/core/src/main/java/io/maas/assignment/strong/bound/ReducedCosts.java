package io.maas.assignment.strong.bound;

import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.paths.Fixings;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import java.util.Arrays;

/**
 * The operators' subproblem. A service's reduced cost is its cost less the multipliers of its
 * constraints, each times its coefficient (docs/formulation.md). With the travelers' subproblem
 * they give the bound, and allow reduced-cost fixing.
 */
public final class ReducedCosts {
  private final Network network;
  private final Fixings fixings;
  private final double[] reducedCosts;
  private final double bound;
  private double ruledOutBound = Double.POSITIVE_INFINITY;

  /**
   * {@code travelersCost} is the sum of demand times cheapest cost, at the iterate's multipliers.
   */
  ReducedCosts(
      RoutingGraph routing, Groups groups, Iterate iterate, Fixings fixings, double travelersCost) {
    this.network = routing.network;
    this.fixings = fixings;
    reducedCosts = beforeLimits(routing, groups, iterate);
    double sum = travelersCost;
    for (int i = 0; i < iterate.limitMultipliers.length; i++) {
      if (iterate.limitMultipliers[i] != 0) {
        network.limits().get(i).addTo(reducedCosts, iterate.limitMultipliers[i]);
        sum -= network.limits().get(i).timesBound(iterate.limitMultipliers[i]);
      }
    }
    for (Decision decision : network.decisions()) {
      sum += bestValue(decision, NONE);
    }
    bound = sum;
  }

  /** By variable: its cost less what it is worth to travelers, whatever it takes of the limits. */
  public static double[] beforeLimits(RoutingGraph routing, Groups groups, Iterate iterate) {
    double[] reducedCosts = Arrays.copyOf(routing.fixedCosts, routing.waits.extendedCount());
    for (int group = 0; group < groups.count(); group++) {
      PathPool pool = iterate.pools[group];
      for (int i = 0; i < pool.linkings.length; i++) {
        reducedCosts[routing.waits.limitOf(pool.linkings[i])] -=
            groups.demands[group] * pool.linkingMultipliers[i];
      }
    }
    routing.waits.spreadLevels(reducedCosts);
    for (int resource = 0; resource < routing.resources.length; resource++) {
      Arc arc = routing.resources[resource];
      double multiplier = iterate.multipliers[resource];
      if (multiplier > 0) {
        reducedCosts[arc.service()] -=
            arc.hasCapacity()
                ? multiplier * arc.capacity()
                : arc.waiting().conjugate(multiplier, routing.totalDemand);
      }
    }
    return Arrays.copyOf(reducedCosts, routing.fixedCosts.length);
  }

  /** No design of the branch has a lower matching cost. */
  public double bound() {
    return bound;
  }

  /** A bound on the designs that {@link #fix} ruled out; infinite if there are none. */
  double ruledOutBound() {
    return ruledOutBound;
  }

  /**
   * Closes or requires whatever would otherwise lift the bound to the cutoff, which is above it.
   */
  void fix(Restrictions branch, double cutoff) {
    for (Decision decision : network.decisions()) {
      double others = bound - bestValue(decision, NONE);
      for (int option = 0; option < decision.options(); option++) {
        double chosen = others + optionValue(decision, option, NONE);
        for (int service = decision.service(option, 0);
            service < decision.service(option + 1, 0);
            service++) {
          double opened =
              chosen + (fixings.required[service] ? 0 : Math.max(0, reducedCosts[service]));
          if (fixings.free[service] && rulesOut(opened, cutoff)) {
            branch.close(service);
          }
        }
      }
      for (int site = 0; site < decision.sites(); site++) {
        if (!branch.isRequired(decision.service(0, site))
            && rulesOut(others + bestValue(decision, site), cutoff)) {
          branch.requireSite(decision, site);
        }
      }
    }
  }

  private boolean rulesOut(double boundThere, double cutoff) {
    if (boundThere >= cutoff) {
      ruledOutBound = Math.min(ruledOutBound, boundThere);
    }
    return boundThere >= cutoff;
  }

  private double bestValue(Decision decision, int withoutSite) {
    double best = fixings.mustRun[decision.index()] ? Double.POSITIVE_INFINITY : 0;
    for (int option = 0; option < decision.options(); option++) {
      best = Math.min(best, optionValue(decision, option, withoutSite));
    }
    return best;
  }

  /**
   * The reduced cost of the option's layer, of its required sites and of those that gain; infinite
   * if it is closed.
   */
  private double optionValue(Decision decision, int option, int withoutSite) {
    double value = decision.hasLayers() ? reducedCosts[decision.layer(option)] : 0;
    boolean allowed = false;
    for (int site = 0; site < decision.sites(); site++) {
      int service = decision.service(option, site);
      allowed |= !fixings.closed[service];
      if (fixings.required[service]
          || (fixings.free[service] && reducedCosts[service] < 0 && site != withoutSite)) {
        value += reducedCosts[service];
      }
    }
    return allowed ? value : Double.POSITIVE_INFINITY;
  }
}
