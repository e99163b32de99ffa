package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Wait;
import java.util.Arrays;

/**
 * The rows that all groups share during one round: "load is at most room times openness". A link's
 * room is its capacity. A zone's is the load whose marginal wait equals the row's price, so it
 * grows with the price. Links that are far from full sit the round out.
 */
final class SharedRows {
  /** The part of its open capacity from which on a link without a price takes part. */
  private static final double NEARLY_FULL = 0.8;

  /** By resource: its row, or none. */
  final int[] resourceRows;

  final double[] prices;

  private final Routing routing;
  private final Arc[] arcs;
  private final double[] startPrices;
  private final double[] steps;
  private final double[] rooms;
  private final double[] maxPrices;
  private int count;

  SharedRows(Routing routing) {
    this.routing = routing;
    resourceRows = new int[routing.resources.length];
    arcs = new Arc[resourceRows.length];
    prices = new double[resourceRows.length];
    startPrices = new double[resourceRows.length];
    steps = new double[resourceRows.length];
    rooms = new double[resourceRows.length];
    maxPrices = new double[resourceRows.length];
  }

  int count() {
    return count;
  }

  void choose(Iterate iterate, Availability availability, double[] loads) {
    Arrays.fill(resourceRows, NONE);
    count = 0;
    for (int resource = 0; resource < resourceRows.length; resource++) {
      Arc arc = routing.resources[resource];
      double price = iterate.prices[resource];
      if (!availability.closed[arc.service()]
          && (price > 0
              || !arc.hasCapacity()
              || loads[resource]
                  > NEARLY_FULL * arc.capacity() * iterate.openness[arc.service()])) {
        resourceRows[resource] = count;
        arcs[count] = arc;
        prices[count] = price;
        startPrices[count] = price;
        rooms[count++] = arc.hasCapacity() ? arc.capacity() : room(arc.waiting(), price);
      }
    }
  }

  /** Sets the step sizes, and adds each row's room to its service's column. */
  void scale(double[] rowTravelers, boolean[] free, double stepWeight, double[] columns) {
    for (int row = 0; row < count; row++) {
      double room = free[arcs[row].service()] || rowTravelers[row] == 0 ? rooms[row] : 0;
      steps[row] = room + rowTravelers[row] > 0 ? stepWeight / (room + rowTravelers[row]) : 0;
      columns[arcs[row].service()] += room;
      maxPrices[row] =
          Math.max(
              prices[row],
              arcs[row].waiting().marginalCost(Math.min(rowTravelers[row], routing.totalDemand)));
    }
  }

  /** Adds what each row's price earns its service: for a zone, the conjugate of its wait. */
  void addEarnings(double[] earnings) {
    for (int row = 0; row < count; row++) {
      double exponent = arcs[row].waiting().exponent();
      earnings[arcs[row].service()] +=
          prices[row] * rooms[row] * (arcs[row].hasCapacity() ? 1 : exponent / (exponent + 1));
    }
  }

  void step(double[] loads, double[] openness, Blend blend) {
    for (int row = 0; row < count; row++) {
      double open = openness[arcs[row].service()];
      if (arcs[row].hasCapacity()) {
        double target = prices[row] + steps[row] * (loads[row] - rooms[row] * open);
        prices[row] = blend.of(target > 0 ? target : 0, prices[row], startPrices[row]);
      } else if (open > 0 || loads[row] != 0) {
        double stepped = stepWait(row, loads[row], open > 0 ? open : 0);
        prices[row] =
            Math.max(
                stepped / 2,
                Math.min(2 * stepped, blend.of(stepped, prices[row], startPrices[row])));
        rooms[row] = room(arcs[row].waiting(), prices[row]);
      }
    }
  }

  /** One Newton step toward the price that allows for the room it makes itself. */
  private double stepWait(int row, double load, double open) {
    Wait wait = arcs[row].waiting();
    double price = prices[row];
    if (price <= 0) {
      return load > 0 ? Math.min(steps[row] * load, wait.marginalCost(load)) : 0;
    }
    double room = open * rooms[row];
    double target =
        price + steps[row] * (load - room) / (1 + steps[row] * room / (wait.exponent() * price));
    // Far below its ceiling a price is let go, before it turns denormal and slow.
    return target < 1e-30 * maxPrices[row] && price < 1e-30 * maxPrices[row]
        ? 0
        : Math.min(maxPrices[row], Math.max(price / 4, target));
  }

  private double room(Wait wait, double price) {
    return Math.min(routing.totalDemand, wait.flowAt(price));
  }

  void store(Iterate iterate, double[] loads, Tally tally) {
    for (int row = 0; row < count; row++) {
      iterate.prices[routing.arcResources[arcs[row].index()]] = prices[row];
      double moved = prices[row] - startPrices[row];
      tally.dualMove += steps[row] > 0 ? moved * moved * iterate.stepWeight / steps[row] : 0;
      tally.imbalance +=
          prices[row] * Math.abs(loads[row] - rooms[row] * iterate.openness[arcs[row].service()]);
    }
  }
}
