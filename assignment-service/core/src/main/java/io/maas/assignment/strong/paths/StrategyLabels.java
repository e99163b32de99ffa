package io.maas.assignment.strong.paths;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;
import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.paths.BoardingGraph.Adjacency;
import io.maas.model.Graph;
import io.maas.model.NodeHeap;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import java.util.Arrays;

/**
 * One group's cheapest strategy, by label setting backward from its destination. What a wait costs
 * in multipliers depends on how many came before it, so a node has a label for each number of them:
 * a <em>stage</em>. The last stage stands for any more, and is solved first. A label is kept only
 * if the way from the origin leaves room for it under the limit. One instance serves one thread.
 */
final class StrategyLabels {
  /** The labels after one number of waits, by node. */
  private static final class Stage {
    final double[] least;
    final double[] fromOrigin;

    /** The slot of the one edge to take, or the complement of where its set starts in the list. */
    final int[] vias;

    /** From 1, in the order in which all stages' labels were set; 0 until then. */
    final int[] ranks;

    final IntList reached = new IntList();

    /** By copy of the routing graph, while a strategy is loaded. */
    final double[] volumes;

    Stage(double[] fromOrigin) {
      this.fromOrigin = fromOrigin;
      least = new double[fromOrigin.length];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      vias = new int[least.length];
      ranks = new int[least.length];
      volumes = new double[least.length];
    }

    void clear() {
      for (int i = 0; i < reached.size(); i++) {
        least[reached.get(i)] = Double.POSITIVE_INFINITY;
        ranks[reached.get(i)] = 0;
      }
      reached.clear();
    }
  }

  private final RoutingGraph routing;
  private final BoardingGraph graph;
  private final double[] multipliers;
  private final Stage[] stages;
  private final NodeHeap heap = new NodeHeap();

  /** Most nodes are on board. Their labels go straight up the line, and skip the heap. */
  private final IntList riding = new IntList();

  private final StopOffers offers = new StopOffers();
  private final AttractiveSet attractive = new AttractiveSet(offers, STRATEGIES.attractiveSets());

  /** The slots of the attractive sets, each ended by none. */
  private final IntList chosen = new IntList();

  // The boardings on offer in the stage at hand. Each stop's are a list, cheapest first.
  private final IntList offerSlots = new IntList();
  private final IntList nextOffers = new IntList();
  private final DoubleList offerCosts = new DoubleList();
  private final DoubleList onwardCosts = new DoubleList();
  private final IntList offeredStops = new IntList();
  private final int[] firstOffers;

  /** By stop: the key at which it waits in the heap to choose among its offers. */
  private final double[] dueKeys;

  /** By line: the choice in which its offers were last gathered. */
  private final long[] gathered;

  private long choices;
  private int settled;
  private int destination;
  private double limit;
  private double weight;

  StrategyLabels(
      RoutingGraph routing, BoardingGraph graph, OriginDistances distances, double[] multipliers) {
    this.routing = routing;
    this.graph = graph;
    this.multipliers = multipliers;
    stages = Arrays.stream(distances.byWaits).map(Stage::new).toArray(Stage[]::new);
    firstOffers = new int[graph.nodes.length];
    Arrays.fill(firstOffers, NONE);
    dueKeys = new double[firstOffers.length];
    gathered = new long[routing.network.decisions().size()];
  }

  /** The least cost with the multipliers times the weight; the limit if no strategy costs less. */
  double solve(int origin, int to, double newLimit, double newWeight) {
    destination = to;
    limit = newLimit;
    weight = newWeight;
    settled = 0;
    chosen.clear();
    for (int waits = stages.length - 1; waits >= 0; waits--) {
      solveStage(waits, origin);
    }
    return Math.min(newLimit, stages[0].least[origin]);
  }

  private void solveStage(int waits, int origin) {
    Stage stage = stages[waits];
    stage.clear();
    clearOffers();
    heap.clear();
    if (stage.fromOrigin[destination] < limit) {
      improve(stage, destination, 0, 0);
    }
    boolean last = waits == stages.length - 1;
    for (int i = 0; !last && i < stages[waits + 1].reached.size(); i++) {
      int node = stages[waits + 1].reached.get(i);
      offerBoardings(waits, node, stages[waits + 1].least[node]);
    }
    while (!heap.isEmpty()) {
      double key = heap.leastKey();
      int node = heap.pop();
      if (node < 0) {
        if (stage.ranks[~node] == 0 && key == dueKeys[~node]) {
          choose(waits, ~node, key);
        }
      } else if (stage.ranks[node] == 0) {
        stage.ranks[node] = ++settled;
        if (waits == 0 && node == origin) {
          return;
        }
        scan(stage, node);
        while (riding.size() > 0) {
          scan(stage, riding.removeLast());
        }
        if (last) {
          offerBoardings(waits, node, key);
        }
      }
    }
  }

  private void clearOffers() {
    for (int i = 0; i < offeredStops.size(); i++) {
      firstOffers[offeredStops.get(i)] = NONE;
    }
    offeredStops.clear();
    offerSlots.clear();
    nextOffers.clear();
    offerCosts.clear();
    onwardCosts.clear();
  }

  private void scan(Stage stage, int node) {
    Adjacency in = graph.edgesIn;
    double onward = stage.least[node];
    for (int i = in.firstSlots[node], end = in.firstSlots[node + 1]; i < end; i++) {
      int tail = in.others[i];
      double cost = onward + in.costs[i];
      if (cost + stage.fromOrigin[tail] < limit) {
        cost += weight * multipliers[graph.linkings[in.items[i]]];
        if (cost < stage.least[tail] && cost + stage.fromOrigin[tail] < limit) {
          improve(stage, tail, cost, in.items[i]);
        }
      }
    }
  }

  private void improve(Stage stage, int node, double cost, int via) {
    if (stage.least[node] == Double.POSITIVE_INFINITY) {
      stage.reached.add(node);
    }
    stage.least[node] = cost;
    stage.vias[node] = via;
    if (graph.onBoard[node]) {
      riding.add(node);
    }
    if (!graph.onBoard[node] || (stage == stages[stages.length - 1] && mayBoard(stage, node))) {
      heap.push(node, cost);
    }
  }

  private boolean mayBoard(Stage stage, int node) {
    Adjacency in = graph.boardingsIn;
    for (int i = in.firstSlots[node], end = in.firstSlots[node + 1]; i < end; i++) {
      if (stage.least[node] + in.costs[i] + stage.fromOrigin[in.others[i]] < limit) {
        return true;
      }
    }
    return false;
  }

  /** A set is worth more than any of its lines costs on board, with that line's multiplier. */
  private void offerBoardings(int waits, int node, double onward) {
    Stage stage = stages[waits];
    Adjacency in = graph.boardingsIn;
    for (int i = in.firstSlots[node], end = in.firstSlots[node + 1]; i < end; i++) {
      int stop = in.others[i];
      double cost = onward + in.costs[i];
      if (cost + stage.fromOrigin[stop] < limit) {
        int slot = in.items[i];
        double key = cost + weight * multipliers[graph.rows[waits][graph.lowestSlots[slot]]];
        if (key + stage.fromOrigin[stop] < limit && key < stage.least[stop]) {
          addOffer(stop, slot, cost, onward);
          if (key < dueKeys[stop]) {
            dueKeys[stop] = key;
            heap.push(~stop, key);
          }
        }
      }
    }
  }

  private void addOffer(int stop, int slot, double cost, double onward) {
    if (firstOffers[stop] == NONE) {
      offeredStops.add(stop);
      dueKeys[stop] = Double.POSITIVE_INFINITY;
    }
    int before = NONE;
    int after = firstOffers[stop];
    for (; after != NONE && offerCosts.get(after) <= cost; after = nextOffers.get(after)) {
      before = after;
    }
    int offer = offerSlots.add(slot);
    offerCosts.add(cost);
    onwardCosts.add(onward);
    nextOffers.add(after);
    if (before == NONE) {
      firstOffers[stop] = offer;
    } else {
      nextOffers.items()[before] = offer;
    }
  }

  /** No set with an offer that has come since the last choice is worth less than the key. */
  private void choose(int waits, int stop, double key) {
    Stage stage = stages[waits];
    dueKeys[stop] = Double.POSITIVE_INFINITY;
    double toBeat = Math.min(stage.least[stop], limit - stage.fromOrigin[stop]);
    if (!mayBeat(stop, toBeat)) {
      return;
    }
    choices++;
    offers.clear();
    for (int offer = firstOffers[stop]; offer != NONE; offer = nextOffers.get(offer)) {
      int line = graph.lines[offerSlots.get(offer)];
      if (gathered[line] != choices) {
        gathered[line] = choices;
        for (int other = offer; other != NONE; other = nextOffers.get(other)) {
          if (graph.lines[offerSlots.get(other)] == line) {
            offerOptions(other, waits, toBeat);
          }
        }
        offers.endLine(offerCosts.get(offer));
      }
    }
    double value = Math.max(key, attractive.solve(toBeat));
    if (value < toBeat) {
      improve(stage, stop, value, ~chosen.size());
      attractive.addChosenTo(chosen);
      chosen.add(NONE);
    }
  }

  /** Whether waiting would, if every line ran its most often and had no multiplier. */
  private boolean mayBeat(int stop, double toBeat) {
    double saved = 0;
    for (int offer = firstOffers[stop];
        offer != NONE && saved <= 1;
        offer = nextOffers.get(offer)) {
      saved +=
          graph.topFrequencies[offerSlots.get(offer)] * Math.max(0, toBeat - offerCosts.get(offer));
    }
    return saved > 1;
  }

  private void offerOptions(int offer, int waits, double toBeat) {
    for (int slot = offerSlots.get(offer); slot != NONE; slot = graph.nextOptions[slot]) {
      int row = graph.rows[waits][slot];
      double cost = onwardCosts.get(offer) + graph.costs[slot];
      if (cost + weight * multipliers[row] < toBeat) {
        offers.add(slot, row, graph.frequencies[slot], cost, weight * multipliers[row]);
      }
    }
  }

  /**
   * Sends one traveler along the strategy just found. The traveler stays on the copies of the
   * option boarded, and there does what their node does.
   */
  void load(int origin, StrategyBuilder strategy) {
    heap.clear();
    arrive(0, origin, 1, strategy);
    Graph edges = routing.forward;
    while (!heap.isEmpty()) {
      int entry = heap.pop();
      int waits = entry % stages.length;
      int copy = entry / stages.length;
      int node = graph.nodes[copy];
      double volume = stages[waits].volumes[copy];
      stages[waits].volumes[copy] = 0;
      int via = stages[waits].vias[node];
      int shift = shift(copy);
      if (node == destination) {
        continue;
      } else if (via >= 0) {
        strategy.addArc(graph.arcs[via + shift], volume);
        arrive(waits, edges.headAt(via + shift), volume, strategy);
        continue;
      }
      double frequency = 0;
      for (int i = ~via; chosen.get(i) != NONE; i++) {
        frequency += graph.frequencies[chosen.get(i)];
      }
      strategy.addWait(volume / frequency);
      int lastRow = NONE;
      for (int i = ~via; chosen.get(i) != NONE; i++) {
        int slot = chosen.get(i) + shift;
        int row = graph.rows[waits][slot];
        strategy.linkings.add(row == lastRow ? NONE : row, volume);
        lastRow = row;
        double share = volume * graph.frequencies[slot] / frequency;
        strategy.addArc(graph.arcs[slot], share);
        arrive(Math.min(waits + 1, stages.length - 1), edges.headAt(slot), share, strategy);
      }
    }
  }

  /** From a slot of the copy that stands for a node to the same slot of this copy. */
  private int shift(int copy) {
    return routing.forward.firstSlot(copy)
        - routing.forward.firstSlot(graph.copies[graph.nodes[copy]]);
  }

  private void arrive(int waits, int at, double volume, StrategyBuilder strategy) {
    int copy = at;
    while (graph.onBoard[graph.nodes[copy]]) {
      int slot = stages[waits].vias[graph.nodes[copy]] + shift(copy);
      strategy.addArc(graph.arcs[slot], volume);
      copy = routing.forward.headAt(slot);
    }
    if (stages[waits].volumes[copy] == 0) {
      heap.push(copy * stages.length + waits, -stages[waits].ranks[graph.nodes[copy]]);
    }
    stages[waits].volumes[copy] += volume;
  }
}
