package io.maas.model.strategy;

import static io.maas.model.Network.NONE;

import io.maas.model.NodeHeap;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The strategy of least expected cost to one destination at a time (Spiess and Florian, 1989). At
 * each node a traveler either takes one arc, or waits for an <em>attractive set</em> of common
 * lines and boards the first that comes. Without common lines it is Dijkstra's tree.
 *
 * <p>One label-setting pass takes O(arcs * log nodes) and allocates nothing. It passes no
 * no-through node. One instance serves one thread; {@link Destinations} runs several.
 */
public final class OptimalStrategy {
  /** Gets the travelers on one arc of the strategy. */
  @FunctionalInterface
  public interface Loads {
    /**
     * Takes one arc's travelers.
     *
     * @param waitCost what each of them waits to board it: the combined wait of the attractive set,
     *     or 0 off common lines
     */
    void add(int arc, double travelers, double waitCost);
  }

  /** In place of a slot: the trip ends here. */
  private static final int END = -2;

  private final StrategyGraph open;
  private final CalendarQueue queue;

  // By node.
  private final double[] least;

  /** The slot of the one arc to take; none where travelers wait, and at the destination. */
  private final int[] viaSlots;

  /** Of the attractive set: its size, its frequency, and 1 + the sum of frequency times cost. */
  private final int[] lineCounts;

  private final double[] frequencies;
  private final double[] weightedCosts;
  private final double[] dearestLines;
  private final double[] volumes;
  private final int[] ranks;

  // By place in an attractive set.
  private final int[] lineSlots;
  private final double[] lineCosts;

  /** The nodes in reach, nearest first. */
  private final int[] order;

  private int reached;
  private final NodeHeap tracedNodes = new NodeHeap();
  private final IntList tracedArcs = new IntList();
  private final DoubleList tracedShares = new DoubleList();

  public OptimalStrategy(StrategyGraph open) {
    this.open = open;
    int nodes = open.graph.nodeCount();
    least = new double[nodes];
    queue = new CalendarQueue(least);
    viaSlots = new int[nodes];
    lineCounts = new int[nodes];
    frequencies = new double[nodes];
    weightedCosts = new double[nodes];
    dearestLines = new double[nodes];
    volumes = new double[nodes];
    ranks = new int[nodes];
    order = new int[nodes];
    lineSlots = new int[open.firstLines[nodes]];
    lineCosts = new double[lineSlots.length];
  }

  public void solve(int destination) {
    solve(destination, Double.POSITIVE_INFINITY);
  }

  /** Solves for the nodes that cost less than {@code radius}; the rest count as out of reach. */
  public void solve(int destination, double radius) {
    clear(radius);
    improve(destination, 0, NONE);
    for (int node = queue.pop(); node != NONE; node = queue.pop()) {
      if (ranks[node] == NONE) {
        ranks[node] = reached;
        order[reached++] = node;
        if (node == destination || !open.graph.isNoThrough(node)) {
          scan(node);
        }
      }
    }
  }

  /**
   * Solves one trip that may start and end at several nodes, only as far as its best start.
   *
   * @param endCosts what it costs to end at each of {@code ends}
   * @param startCost by node; infinite where the trip cannot start
   * @return the best node to start at; none if no start leads to an end
   */
  public int solve(int[] ends, double[] endCosts, IntToDoubleFunction startCost) {
    clear(Double.POSITIVE_INFINITY);
    for (int i = 0; i < ends.length; i++) {
      improve(ends[i], endCosts[i], END);
    }
    int start = NONE;
    double best = Double.POSITIVE_INFINITY;
    for (int node = queue.pop(); node != NONE && least[node] < best; node = queue.pop()) {
      if (ranks[node] == NONE) {
        ranks[node] = reached;
        order[reached++] = node;
        if (least[node] + startCost.applyAsDouble(node) < best) {
          best = least[node] + startCost.applyAsDouble(node);
          start = node;
        }
        if (viaSlots[node] == END || !open.graph.isNoThrough(node)) {
          scan(node);
        }
      }
    }
    return start;
  }

  private void clear(double radius) {
    Arrays.fill(least, radius);
    Arrays.fill(lineCounts, 0);
    Arrays.fill(ranks, NONE);
    reached = 0;
    queue.clear(radius);
  }

  private void scan(int node) {
    double onward = least[node];
    for (int slot = open.firstSlots[node], end = open.firstSlots[node + 1]; slot < end; slot++) {
      int tail = open.tails[slot];
      double cost = onward + open.costs[slot];
      if (cost < least[tail] && ranks[tail] == NONE) {
        if (open.frequencies[slot] == 0) {
          improve(tail, cost, slot);
        } else {
          attract(tail, slot, cost);
        }
      }
    }
  }

  private void improve(int node, double cost, int via) {
    least[node] = cost;
    viaSlots[node] = via;
    queue.push(node);
  }

  /** The best set holds just the lines that cost less, once on board, than waiting for it does. */
  private void attract(int stop, int slot, double cost) {
    int count = lineCounts[stop];
    if (count == 0) {
      frequencies[stop] = 0;
      weightedCosts[stop] = 1;
      dearestLines[stop] = 0;
    }
    lineSlots[open.firstLines[stop] + count] = slot;
    lineCosts[open.firstLines[stop] + count] = cost;
    lineCounts[stop]++;
    frequencies[stop] += open.frequencies[slot];
    weightedCosts[stop] += open.frequencies[slot] * cost;
    dearestLines[stop] = Math.max(dearestLines[stop], cost);
    double expected = weightedCosts[stop] / frequencies[stop];
    // Lines come in the order of their heads, so one with a dear boarding can come too early.
    while (dearestLines[stop] > expected && lineCounts[stop] > 1) {
      dropDearest(stop);
      expected = weightedCosts[stop] / frequencies[stop];
    }
    if (expected < least[stop]) {
      improve(stop, expected, NONE);
    }
  }

  private void dropDearest(int stop) {
    int first = open.firstLines[stop];
    int last = first + --lineCounts[stop];
    int dearest = first;
    while (lineCosts[dearest] != dearestLines[stop]) {
      dearest++;
    }
    lineSlots[dearest] = lineSlots[last];
    lineCosts[dearest] = lineCosts[last];
    frequencies[stop] = 0;
    weightedCosts[stop] = 1;
    dearestLines[stop] = 0;
    for (int line = first; line < last; line++) {
      frequencies[stop] += open.frequencies[lineSlots[line]];
      weightedCosts[stop] += open.frequencies[lineSlots[line]] * lineCosts[line];
      dearestLines[stop] = Math.max(dearestLines[stop], lineCosts[line]);
    }
  }

  /** The least expected cost from a node to the destination; infinite if it is out of reach. */
  public double least(int node) {
    return ranks[node] == NONE ? Double.POSITIVE_INFINITY : least[node];
  }

  /**
   * The arcs to choose among at a node in reach: 0 at the destination, and 1 but for common lines.
   */
  public int choiceCount(int node) {
    return viaSlots[node] == NONE ? lineCounts[node] : viaSlots[node] == END ? 0 : 1;
  }

  public int choiceArc(int node, int choice) {
    return open.arcs[choiceSlot(node, choice)];
  }

  /** The share of the travelers at the node who take that choice. */
  public double choiceShare(int node, int choice) {
    return viaSlots[node] != NONE
        ? 1
        : open.frequencies[choiceSlot(node, choice)] / frequencies[node];
  }

  /** The combined wait for the attractive set of a node in reach; 0 if travelers do not wait. */
  public double waitCost(int node) {
    return viaSlots[node] != NONE || lineCounts[node] == 0 ? 0 : 1 / frequencies[node];
  }

  private int choiceSlot(int node, int choice) {
    return viaSlots[node] != NONE ? viaSlots[node] : lineSlots[open.firstLines[node] + choice];
  }

  /** Adds travelers at a node in reach, for the next {@link #load}. */
  public void depart(int origin, double travelers) {
    if (ranks[origin] == NONE) {
      throw new IllegalArgumentException("Node " + origin + " is out of reach.");
    }
    volumes[origin] += travelers;
  }

  /** Sends all who depart to the destination, in one pass from the farthest node to the nearest. */
  public void load(Loads loads) {
    for (int rank = reached - 1; rank >= 0; rank--) {
      int node = order[rank];
      double volume = volumes[node];
      volumes[node] = 0;
      for (int choice = 0; volume > 0 && choice < choiceCount(node); choice++) {
        int arc = choiceArc(node, choice);
        double travelers = volume * choiceShare(node, choice);
        volumes[open.graph.head(arc)] += travelers;
        loads.add(arc, travelers, waitCost(node));
      }
    }
  }

  /**
   * The part of the strategy that is taken from one node in reach. Nobody may be about to depart.
   */
  public Hyperpath from(int origin) {
    tracedArcs.clear();
    tracedShares.clear();
    double waitCost = 0;
    depart(origin, 1);
    tracedNodes.push(origin, -ranks[origin]);
    while (!tracedNodes.isEmpty()) {
      int node = tracedNodes.pop();
      double volume = volumes[node];
      volumes[node] = 0;
      waitCost += volume * waitCost(node);
      for (int choice = 0; volume > 0 && choice < choiceCount(node); choice++) {
        int arc = choiceArc(node, choice);
        int head = open.graph.head(arc);
        double share = volume * choiceShare(node, choice);
        if (volumes[head] == 0) {
          tracedNodes.push(head, -ranks[head]);
        }
        volumes[head] += share;
        tracedArcs.add(arc);
        tracedShares.add(share);
      }
    }
    return new Hyperpath(tracedArcs.toArray(), tracedShares.toArray(), waitCost);
  }
}
