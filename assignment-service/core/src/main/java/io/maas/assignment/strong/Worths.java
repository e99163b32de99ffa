package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import java.util.Arrays;

/**
 * The operators' side of the relaxation: each service's cost less what the prices earn it. With the
 * travelers' side it gives the bound, and what that bound would be under one more restriction.
 */
final class Worths {
  private final Network network;
  private final Availability availability;
  private final double[] worths;
  private final double bound;
  private double ruledOutBound = Double.POSITIVE_INFINITY;

  /** {@code travelersCost} is the sum of demand times cheapest cost, at the iterate's prices. */
  Worths(
      Routing routing,
      Trips trips,
      Iterate iterate,
      Availability availability,
      double travelersCost) {
    this.network = routing.network;
    this.availability = availability;
    worths = new double[routing.serviceCount()];
    Arrays.setAll(worths, service -> network.service(service).cost());
    for (int trip = 0; trip < trips.count(); trip++) {
      Pool pool = iterate.pools[trip];
      for (int i = 0; i < pool.gates.length; i++) {
        worths[routing.gateServices[pool.gates[i]]] -= trips.demands[trip] * pool.gatePrices[i];
      }
    }
    for (int resource = 0; resource < routing.resources.length; resource++) {
      Arc arc = routing.resources[resource];
      double price = iterate.prices[resource];
      if (price > 0) {
        worths[arc.service()] -=
            arc.hasCapacity()
                ? price * arc.capacity()
                : arc.waiting().conjugate(price, routing.totalDemand);
      }
    }
    double sum = travelersCost;
    for (Decision decision : network.decisions()) {
      sum += bestValue(decision, NONE);
    }
    bound = sum;
  }

  /** No design of the branch has a lower matching cost. */
  double bound() {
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
              chosen + (availability.required[service] ? 0 : Math.max(0, worths[service]));
          if (availability.free[service] && rulesOut(opened, cutoff)) {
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
    double best = availability.mustRun[decision.index()] ? Double.POSITIVE_INFINITY : 0;
    for (int option = 0; option < decision.options(); option++) {
      best = Math.min(best, optionValue(decision, option, withoutSite));
    }
    return best;
  }

  /** The worth of the option's required sites and of those that gain; infinite if it is closed. */
  private double optionValue(Decision decision, int option, int withoutSite) {
    double value = 0;
    boolean allowed = false;
    for (int site = 0; site < decision.sites(); site++) {
      int service = decision.service(option, site);
      allowed |= !availability.closed[service];
      if (availability.required[service]
          || (availability.free[service] && worths[service] < 0 && site != withoutSite)) {
        value += worths[service];
      }
    }
    return allowed ? value : Double.POSITIVE_INFINITY;
  }
}
