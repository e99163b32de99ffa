package io.maas.model.strategy;

import io.maas.model.Graph;
import io.maas.model.NodeHeap;
import io.maas.model.util.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * The least expected costs to one destination if a few arcs cost otherwise. Each trial starts from
 * one {@link OptimalStrategy}, forgets the costs of the nodes that rely on an arc that is worse,
 * and lowers costs from there (after Ramalingam and Reps, 1996). So it takes time by the nodes that
 * change. One instance serves one thread.
 */
public final class StrategyTrials {
  /** In money. A smaller fall in a node's cost is not passed on. */
  private static final double SETTLED = 1e-9;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** An arc's cost and wait in a trial, as {@link StrategyGraph} takes them. */
  public record Trial(int arc, double cost, double waitCost) {}

  private final Graph graph;
  private final Graph backward;
  private final int destination;
  private final double radius;
  private final NodeHeap heap = new NodeHeap();

  // By arc.
  private final double[] costs;
  private final double[] waitCosts;
  private final boolean[] taken;

  // By node.
  private final double[] before;
  private final double[] least;

  /**
   * @param backward the reverse of {@code graph}, with the same numbers for its arcs
   * @param solved for the destination at these costs, as far as the radius
   */
  public StrategyTrials(
      Graph graph,
      Graph backward,
      double[] costs,
      double[] waitCosts,
      OptimalStrategy solved,
      int destination,
      double radius) {
    this.graph = graph;
    this.backward = backward;
    this.costs = costs.clone();
    this.waitCosts = waitCosts.clone();
    this.destination = destination;
    this.radius = radius;
    taken = new boolean[costs.length];
    before = new double[graph.nodeCount()];
    Arrays.setAll(before, solved::least);
    least = before.clone();
    for (int node = 0; node < before.length; node++) {
      for (int choice = 0; before[node] < NEVER && choice < solved.choiceCount(node); choice++) {
        taken[solved.choiceArc(node, choice)] = true;
      }
    }
  }

  /** The cost from each node, until the next trial. Infinite from the radius on. */
  public double[] with(List<Trial> changes) {
    System.arraycopy(before, 0, least, 0, least.length);
    IntList doubtful = new IntList();
    Trial[] undo = new Trial[changes.size()];
    for (int i = 0; i < undo.length; i++) {
      Trial change = changes.get(i);
      int arc = change.arc();
      undo[i] = new Trial(arc, costs[arc], waitCosts[arc]);
      if (taken[arc]
          && (change.cost() > costs[arc]
              || (change.waitCost() != waitCosts[arc] && !isQuicker(change)))) {
        forget(graph.tail(arc), doubtful);
      }
      set(change);
    }
    for (int i = 0; i < doubtful.size(); i++) {
      int node = doubtful.get(i);
      for (int slot = backward.firstSlot(node); slot < backward.firstSlot(node + 1); slot++) {
        if (taken[backward.arcAt(slot)]) {
          forget(backward.headAt(slot), doubtful);
        }
      }
    }
    for (int i = 0; i < doubtful.size(); i++) {
      lower(doubtful.get(i), evaluate(doubtful.get(i)));
    }
    changes.forEach(change -> lower(graph.tail(change.arc()), evaluate(graph.tail(change.arc()))));
    spread();
    Arrays.stream(undo).forEach(this::set);
    return least;
  }

  private boolean isQuicker(Trial change) {
    return change.waitCost() > 0 && change.waitCost() < waitCosts[change.arc()];
  }

  private void set(Trial change) {
    costs[change.arc()] = change.cost();
    waitCosts[change.arc()] = change.waitCost();
  }

  private void forget(int node, IntList doubtful) {
    if (least[node] < NEVER) {
      least[node] = NEVER;
      doubtful.add(node);
    }
  }

  private void lower(int node, double cost) {
    if (cost < least[node] - SETTLED && cost < radius) {
      least[node] = cost;
      heap.push(node, cost);
    }
  }

  private void spread() {
    while (!heap.isEmpty()) {
      double key = heap.leastKey();
      int node = heap.pop();
      if (key > least[node] || !isPassable(node)) {
        continue;
      }
      for (int slot = backward.firstSlot(node); slot < backward.firstSlot(node + 1); slot++) {
        int arc = backward.arcAt(slot);
        int tail = backward.headAt(slot);
        if (key + costs[arc] < least[tail]) {
          lower(tail, waitCosts[arc] > 0 ? evaluate(tail) : key + costs[arc]);
        }
      }
    }
  }

  private boolean isPassable(int node) {
    return node == destination || !graph.isNoThrough(node);
  }

  /** Each round waits for the lines that beat the last round's cost, until that falls no more. */
  private double evaluate(int node) {
    double best = NEVER;
    while (true) {
      double next = best;
      double frequency = 0;
      double weighted = 1;
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        int arc = graph.arcAt(slot);
        double cost = costs[arc] + least[graph.headAt(slot)];
        if (cost < best && isPassable(graph.headAt(slot))) {
          if (waitCosts[arc] > 0) {
            frequency += 1 / waitCosts[arc];
            weighted += cost / waitCosts[arc];
          } else {
            next = Math.min(next, cost);
          }
        }
      }
      next = Math.min(next, weighted / frequency);
      if (!(next < best)) {
        return best;
      }
      best = next;
    }
  }
}
