package io.maas.assignment.strong;

import io.maas.model.Decision;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Works on one iterate in rounds: steps over the pools, then a route search that adds to the pools
 * and proves a bound. Holds large scratch arrays, so it is reused, by one caller at a time.
 */
final class Lagrangian {

  /** How far a round moves the step weight toward the ratio of dual to primal movement. */
  private static final double WEIGHT_PULL = 0.2;

  /** In mean costs of a trip. Below the first, the bound stalls. */
  private static final double WEIGHT_MIN = 0.1;

  private static final double WEIGHT_MAX = 100;

  /**
   * One round's outcome.
   *
   * @param value the Lagrangian function at the round's end point, a guess at the relaxation's
   *     value
   * @param error about how much more the bound could rise
   */
  record Round(Worths worths, double value, double error) {
    double bound() {
      return worths.bound();
    }
  }

  final Routing routing;
  final Trips trips;

  private final PricedGraph forward;
  private final PricedGraph backward;
  private final PrimalDual primalDual;
  private final List<RouteSearch> searches = new ArrayList<>();
  private final double[] homeless;
  private Iterate iterate;
  private Availability availability;
  private Crew crew = new Crew(1);
  private StopSignal stop = StopSignal.NEVER;

  Lagrangian(Routing routing, Trips trips) {
    this.routing = routing;
    this.trips = trips;
    forward = new PricedGraph(routing, routing.forward);
    backward = new PricedGraph(routing, routing.backward);
    primalDual = new PrimalDual(routing, trips);
    homeless = new double[trips.count()];
    iterate = new Iterate(routing, trips);
    availability = new Availability(routing.network, new Restrictions(routing.network));
  }

  /** From now on works with this crew, and throws a CancellationException once told to stop. */
  void employ(Crew newCrew, StopSignal newStop) {
    crew = newCrew;
    stop = newStop;
    while (searches.size() < crew.size()) {
      searches.add(new RouteSearch(routing, trips, forward, backward));
    }
  }

  Iterate iterate() {
    return iterate;
  }

  /** Goes on from an iterate, which it will change, within a branch that is not empty. */
  void start(Iterate from, Restrictions branch) {
    iterate = from;
    Arrays.fill(
        homeless, Arrays.stream(from.pools).allMatch(pool -> pool.routes.length == 0) ? 1 : 0);
    restrict(branch);
    if (iterate.stepWeight == 0) {
      iterate.stepWeight = meanTripCost();
    }
  }

  /** Narrows the branch, and finds new routes for the travelers who lose theirs. */
  void restrict(Restrictions branch) {
    availability = new Availability(routing.network, branch);
    forward.restrict(availability);
    backward.restrict(availability);
    double[] evenWeights = new double[routing.serviceCount()];
    Arrays.fill(evenWeights, 1);
    DesignProjection projection = new DesignProjection(availability, evenWeights);
    for (Decision decision : routing.network.decisions()) {
      projection.project(decision, iterate.openness);
    }
    for (int resource = 0; resource < routing.resources.length; resource++) {
      if (availability.closed[routing.resources[resource].service()]) {
        iterate.prices[resource] = 0;
      }
    }
    boolean anyHomeless = false;
    for (int trip = 0; trip < homeless.length; trip++) {
      iterate.pools[trip] = withFreeGates(withOpenRoutes(trip));
      anyHomeless |= homeless[trip] > 0;
    }
    if (anyHomeless) {
      search(false);
    }
  }

  private Pool withOpenRoutes(int trip) {
    Pool pool = iterate.pools[trip];
    long kept = 0;
    for (int route = 0; route < pool.routes.length; route++) {
      boolean open = true;
      for (int gate : pool.routes[route].gates) {
        open &= !availability.closed[routing.gateServices[gate]];
      }
      kept |= open ? 1L << route : 0;
      homeless[trip] += open ? 0 : pool.shares[route];
    }
    return pool.keeping(kept);
  }

  private Pool withFreeGates(Pool pool) {
    int count = 0;
    for (int gate : pool.gates) {
      count += availability.free[routing.gateServices[gate]] ? 1 : 0;
    }
    if (count == pool.gates.length) {
      return pool;
    }
    int[] gates = new int[count];
    double[] prices = new double[count];
    for (int i = pool.gates.length - 1; i >= 0; i--) {
      if (availability.free[routing.gateServices[pool.gates[i]]]) {
        gates[--count] = pool.gates[i];
        prices[count] = pool.gatePrices[i];
      }
    }
    return pool.withPrices(gates, prices);
  }

  Round round(int steps) {
    stop.throwIfRaised();
    Tally tally = primalDual.run(iterate, availability, steps, crew);
    adaptWeight(tally);
    Worths worths = search();
    return new Round(
        worths, tally.value, Math.max(0, tally.value - worths.bound()) + tally.imbalance);
  }

  /** Adds each group's cheapest route at the current prices, which proves a bound. */
  Worths search() {
    return new Worths(routing, trips, iterate, availability, search(true));
  }

  /** Balances the two sides as PDLP does (Applegate et al., 2021), within safe limits. */
  private void adaptWeight(Tally tally) {
    if (tally.primalMove > 0 && tally.dualMove > 0) {
      double balanced = Math.sqrt(tally.dualMove / tally.primalMove);
      double weight = iterate.stepWeight * Math.pow(balanced / iterate.stepWeight, WEIGHT_PULL);
      double scale = meanTripCost();
      iterate.stepWeight = Math.max(WEIGHT_MIN * scale, Math.min(WEIGHT_MAX * scale, weight));
    }
  }

  /** What a traveler with a route costs, fixed costs included; 1 if that gives no scale. */
  private double meanTripCost() {
    double cost = 0;
    double travelers = 0;
    for (int trip = 0; trip < trips.count(); trip++) {
      if (iterate.pools[trip].routes.length > 0) {
        cost += trips.demands[trip] * iterate.pools[trip].routes[0].cost;
        travelers += trips.demands[trip];
      }
    }
    for (int service = 0; service < routing.serviceCount(); service++) {
      cost += iterate.openness[service] * routing.network.service(service).cost();
    }
    return cost > 0 && travelers > 0 ? cost / travelers : 1;
  }

  private double search(boolean all) {
    forward.reprice(iterate.prices);
    backward.reprice(iterate.prices);
    double[] costs = new double[trips.destinations.length];
    crew.run(
        costs.length,
        (destination, member) -> {
          if (!stop.isRaised()) {
            costs[destination] = searches.get(member).search(destination, iterate, homeless, all);
          }
        });
    stop.throwIfRaised();
    double total = 0;
    for (double cost : costs) {
      total += cost;
    }
    return total;
  }
}
