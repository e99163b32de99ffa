package io.maas.assignment.strong;

import io.maas.model.Decision;
import io.maas.model.Service;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves the relaxation over the pooled routes by primal-dual hybrid gradient steps, with the
 * diagonal step sizes of Pock and Chambolle (2011). A step costs one pass over the pools.
 */
final class PrimalDual {
  /** With fewer routes than this for each, threads would mostly wait for one another. */
  private static final int ROUTES_PER_THREAD = 600;

  /** Of the total demand. Keeps the step of a service that no route uses finite. */
  private static final double LEAST_COLUMN = 1e-6;

  private final Routing routing;
  private final Trips trips;
  private final SharedRows shared;
  private final List<GroupBlock> allBlocks = new ArrayList<>();
  private final double[] costs;
  private final double[] columns;
  private final double[] earnings;
  private final double[] stepped;
  private final double[] extrapolated;
  private final double[] loads;
  private GroupBlock[] blocks = {};

  PrimalDual(Routing routing, Trips trips) {
    this.routing = routing;
    this.trips = trips;
    shared = new SharedRows(routing);
    costs = routing.network.services().stream().mapToDouble(Service::cost).toArray();
    columns = new double[costs.length];
    earnings = new double[costs.length];
    stepped = new double[costs.length];
    extrapolated = new double[costs.length];
    loads = new double[routing.resources.length];
  }

  /** Takes one round of steps from the iterate, and writes the end point back. */
  Tally run(Iterate iterate, Availability availability, int steps, Crew crew) {
    load(iterate, availability, crew);
    double[] start = iterate.openness.clone();
    DesignProjection projection = new DesignProjection(availability, columns);
    List<Decision> undecided = undecided(availability);
    System.arraycopy(start, 0, extrapolated, 0, start.length);
    for (int step = 0; step < steps; step++) {
      Blend blend = step == steps - 1 ? Blend.PLAIN : Blend.at(step);
      sumEarnings();
      for (Decision decision : undecided) {
        stepDesign(decision, iterate, start, projection, blend);
      }
      crew.run(blocks.length, (block, member) -> blocks[block].step(shared, extrapolated, blend));
      sumLoads();
      shared.step(loads, extrapolated, blend);
    }
    return store(iterate, start, crew);
  }

  private List<Decision> undecided(Availability availability) {
    List<Decision> undecided = new ArrayList<>();
    for (Decision decision : routing.network.decisions()) {
      boolean free = false;
      for (int service = decision.firstService(); service < decision.endService(); service++) {
        free |= availability.free[service];
      }
      if (free) {
        undecided.add(decision);
      }
    }
    return undecided;
  }

  private void load(Iterate iterate, Availability availability, Crew crew) {
    shared.choose(iterate, availability, iterate.loads(trips));
    int[] cuts = cutIntoBlocks(iterate.pools, crew.size());
    while (allBlocks.size() < cuts.length - 1) {
      allBlocks.add(new GroupBlock(routing, trips));
    }
    blocks = allBlocks.subList(0, cuts.length - 1).toArray(new GroupBlock[0]);
    crew.run(
        blocks.length,
        (block, member) ->
            blocks[block].load(
                iterate, cuts[block], cuts[block + 1], availability.free, shared.resourceRows));
    Arrays.fill(columns, LEAST_COLUMN * routing.totalDemand);
    double[] rowTravelers = new double[shared.count()];
    for (GroupBlock block : blocks) {
      add(columns, block.gateTravelers, columns.length);
      add(rowTravelers, block.rowTravelers, rowTravelers.length);
    }
    shared.scale(rowTravelers, availability.free, iterate.stepWeight, columns);
  }

  /** The first trip of each block, and the end of the last, so that all have about equal work. */
  private static int[] cutIntoBlocks(Pool[] pools, int threads) {
    long routes = 0;
    for (Pool pool : pools) {
      routes += pool.routes.length;
    }
    int[] cuts = new int[(int) Math.max(1, Math.min(threads, routes / ROUTES_PER_THREAD)) + 1];
    long passed = 0;
    int trip = 0;
    for (int block = 1; block < cuts.length - 1; block++) {
      while (passed < routes * block / (cuts.length - 1)) {
        passed += pools[trip++].routes.length;
      }
      cuts[block] = trip;
    }
    cuts[cuts.length - 1] = pools.length;
    return cuts;
  }

  private void stepDesign(
      Decision decision,
      Iterate iterate,
      double[] start,
      DesignProjection projection,
      Blend blend) {
    double[] openness = iterate.openness;
    for (int service = decision.firstService(); service < decision.endService(); service++) {
      stepped[service] =
          openness[service]
              - (costs[service] - earnings[service]) / (iterate.stepWeight * columns[service]);
    }
    projection.project(decision, stepped);
    for (int service = decision.firstService(); service < decision.endService(); service++) {
      extrapolated[service] = 2 * stepped[service] - openness[service];
      openness[service] = blend.of(stepped[service], openness[service], start[service]);
    }
  }

  private Tally store(Iterate iterate, double[] start, Crew crew) {
    Tally[] parts = new Tally[blocks.length];
    crew.run(blocks.length, (block, member) -> parts[block] = blocks[block].store(iterate, shared));
    Tally tally = new Tally();
    for (Tally part : parts) {
      tally.add(part);
    }
    sumLoads();
    shared.store(iterate, loads, tally);
    sumEarnings();
    for (int service = 0; service < costs.length; service++) {
      double moved = iterate.openness[service] - start[service];
      tally.primalMove += columns[service] * moved * moved;
      tally.value += iterate.openness[service] * (costs[service] - earnings[service]);
    }
    for (int trip = 0; trip < trips.count(); trip++) {
      tally.value += trips.demands[trip] * trips.fallbackCosts[trip];
    }
    return tally;
  }

  private void sumEarnings() {
    System.arraycopy(blocks[0].earnings, 0, earnings, 0, earnings.length);
    for (int block = 1; block < blocks.length; block++) {
      add(earnings, blocks[block].earnings, earnings.length);
    }
    shared.addEarnings(earnings);
  }

  private void sumLoads() {
    System.arraycopy(blocks[0].loads, 0, loads, 0, shared.count());
    for (int block = 1; block < blocks.length; block++) {
      add(loads, blocks[block].loads, shared.count());
    }
  }

  private static void add(double[] sums, double[] terms, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }
}
