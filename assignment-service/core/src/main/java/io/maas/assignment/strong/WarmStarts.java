package io.maas.assignment.strong;

import io.maas.v1.WarmStart;
import java.util.Arrays;

/** An iterate's prices and fractional design as a message. Its routes stay behind. */
final class WarmStarts {
  /** At up to 7 bytes each, this keeps a branch well within Kafka's 1 MiB. */
  private static final int MAX_GATE_PRICES = 60_000;

  private WarmStarts() {}

  static WarmStart of(Routing routing, Trips trips, Iterate iterate) {
    WarmStart.Builder start = WarmStart.newBuilder().setStepWeight(iterate.stepWeight);
    for (double openness : iterate.openness) {
      start.addOpenness((float) openness);
    }
    for (int resource = 0; resource < iterate.prices.length; resource++) {
      if (iterate.prices[resource] > 0) {
        start
            .addArcs(routing.resources[resource].index())
            .addArcPrices((float) iterate.prices[resource]);
      }
    }
    double least = leastEarningsKept(trips, iterate);
    for (int trip = 0; trip < trips.count(); trip++) {
      Pool pool = iterate.pools[trip];
      int before = start.getGatesCount();
      for (int i = 0; i < pool.gates.length; i++) {
        if (trips.demands[trip] * pool.gatePrices[i] > least) {
          start.addGates(pool.gates[i]).addGatePrices((float) pool.gatePrices[i]);
        }
      }
      start.addGroupSizes(start.getGatesCount() - before);
    }
    return start.build();
  }

  private static double leastEarningsKept(Trips trips, Iterate iterate) {
    int count = Arrays.stream(iterate.pools).mapToInt(pool -> pool.gates.length).sum();
    if (count <= MAX_GATE_PRICES) {
      return 0;
    }
    DoubleList earnings = new DoubleList();
    for (int trip = 0; trip < trips.count(); trip++) {
      for (double price : iterate.pools[trip].gatePrices) {
        earnings.add(trips.demands[trip] * price);
      }
    }
    double[] sorted = earnings.toArray();
    Arrays.sort(sorted);
    return sorted[count - MAX_GATE_PRICES - 1];
  }

  /** Overwrites the iterate with what the message has. A price that is not above 0 is left out. */
  static void apply(WarmStart start, Routing routing, Iterate iterate) {
    if (start.getOpennessCount() != iterate.openness.length
        || start.getGroupSizesCount() != iterate.pools.length) {
      return;
    }
    iterate.stepWeight = start.getStepWeight();
    Arrays.setAll(iterate.openness, start::getOpenness);
    Arrays.fill(iterate.prices, 0);
    for (int i = 0; i < start.getArcsCount(); i++) {
      iterate.prices[routing.arcResources[start.getArcs(i)]] = usable(start.getArcPrices(i));
    }
    IntList gates = new IntList();
    DoubleList prices = new DoubleList();
    int entry = 0;
    for (int trip = 0; trip < iterate.pools.length; trip++) {
      gates.clear();
      prices.clear();
      for (int end = entry + start.getGroupSizes(trip); entry < end; entry++) {
        if (usable(start.getGatePrices(entry)) > 0) {
          gates.add(start.getGates(entry));
          prices.add(start.getGatePrices(entry));
        }
      }
      iterate.pools[trip] = iterate.pools[trip].withPrices(gates.toArray(), prices.toArray());
    }
  }

  private static double usable(float price) {
    return price > 0 && Float.isFinite(price) ? price : 0;
  }
}
