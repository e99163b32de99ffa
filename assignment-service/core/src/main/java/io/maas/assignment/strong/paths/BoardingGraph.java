package io.maas.assignment.strong.paths;

import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Graph;
import io.maas.model.Network;
import java.util.Arrays;

/**
 * The open edges of the routing graph as the search for strategies needs them, at the multipliers
 * that all groups share.
 *
 * <p>Where a line's options cost the same on board, which is so unless it is full, one copy of each
 * platform stands for all. Such a <em>node</em> is then searched once, and not once for each
 * option. A <em>boarding</em> is the edges with a wait between the same two nodes: one link at its
 * options.
 */
final class BoardingGraph {
  /** Edges by the node that they leave or enter: a node's fill the slots up to the next one's. */
  static final class Adjacency {
    final int[] firstSlots;
    final int[] others;
    final double[] costs;

    /** The edge or boarding in each slot. */
    final int[] items;

    Adjacency(int nodes, int slots) {
      firstSlots = new int[nodes + 2];
      others = new int[slots];
      costs = new double[slots];
      items = new int[slots];
    }

    private void fill(int nodes, int count, int[] from, int[] to, double[] itemCosts, int[] ids) {
      Arrays.fill(firstSlots, 0, nodes + 2, 0);
      for (int item = 0; item < count; item++) {
        firstSlots[from[item] + 2]++;
      }
      for (int node = 0; node < nodes; node++) {
        firstSlots[node + 2] += firstSlots[node + 1];
      }
      for (int item = 0; item < count; item++) {
        int slot = firstSlots[from[item] + 1]++;
        others[slot] = to[item];
        costs[slot] = itemCosts[item];
        items[slot] = ids[item];
      }
    }
  }

  /** Edges or boardings as they are met. */
  private static final class Items {
    final int[] tails;
    final int[] heads;
    final int[] ids;
    final double[] costs;
    int count;

    Items(int most) {
      tails = new int[most];
      heads = new int[most];
      ids = new int[most];
      costs = new double[most];
    }

    void add(int tail, int head, double cost, int id) {
      tails[count] = tail;
      heads[count] = head;
      costs[count] = cost;
      ids[count++] = id;
    }

    void layOut(int nodes, Adjacency leaving, Adjacency entering) {
      leaving.fill(nodes, count, tails, heads, costs, ids);
      entering.fill(nodes, count, heads, tails, costs, ids);
    }
  }

  int nodeCount;

  /** By copy of the routing graph: its node. By node: the copy that stands for it. */
  final int[] nodes;

  final int[] copies;

  /** By node: whether it is a platform that takes a wait to reach, and where nobody waits. */
  final boolean[] onBoard;

  /** The edges without a wait. Their items are slots of the routing graph. */
  final Adjacency edgesOut;

  final Adjacency edgesIn;

  /** The boardings at their least cost. Their items are the first of their slots. */
  final Adjacency boardingsOut;

  final Adjacency boardingsIn;

  // By slot of the routing graph.
  final int[] arcs;
  final int[] lines;
  final double[] costs;
  final double[] frequencies;

  /** One past the last linking constraint stands for none, which spares the search a test. */
  final int[] linkings;

  /** The next slot of the same boarding, or none. */
  final int[] nextOptions;

  /** By the number of waits before it, and by slot: the row of a common arc. */
  final int[][] rows;

  /** At a boarding's first slot: the slot of its lowest rank, and its greatest frequency. */
  final int[] lowestSlots;

  final double[] topFrequencies;
  private final RoutingGraph routing;
  private final Graph graph;
  private final Items edges;
  private final Items boardings;

  /** By node: the boarding into it that was met last. */
  private final int[] lastBoardings;

  /** By line: its first arc. The arcs of each option follow those of the one before. */
  private final int[] firstArcs;

  private final int[] linkCounts;

  BoardingGraph(RoutingGraph routing) {
    this.routing = routing;
    graph = routing.forward;
    int slots = graph.arcCount();
    nodes = new int[graph.nodeCount()];
    copies = new int[nodes.length];
    onBoard = new boolean[nodes.length];
    lastBoardings = new int[nodes.length];
    arcs = new int[slots];
    lines = new int[slots];
    costs = new double[slots];
    frequencies = new double[slots];
    linkings = new int[slots];
    nextOptions = new int[slots];
    lowestSlots = new int[slots];
    rows = new int[routing.waits.countedWaits + 1][slots];
    topFrequencies = new double[slots];
    int waiting = 0;
    for (int slot = 0; slot < slots; slot++) {
      Arc arc = routing.edgeArcs[graph.arcAt(slot)];
      arcs[slot] = arc.index();
      int linking = routing.arcLinkings[arc.index()];
      linkings[slot] = linking == NONE ? routing.linkingServices.length : linking;
      if (arc.isCommonLine()) {
        lines[slot] = routing.network.service(arc.service()).decision();
        frequencies[slot] = 1 / arc.waitCost();
        waiting++;
        for (int waits = 0; waits < rows.length; waits++) {
          rows[waits][slot] = routing.waits.row(arc.index(), waits);
        }
      }
    }
    edges = new Items(slots - waiting);
    boardings = new Items(waiting);
    edgesOut = new Adjacency(nodes.length, slots - waiting);
    edgesIn = new Adjacency(nodes.length, slots - waiting);
    boardingsOut = new Adjacency(nodes.length, waiting);
    boardingsIn = new Adjacency(nodes.length, waiting);
    firstArcs = new int[routing.network.decisions().size()];
    linkCounts = new int[firstArcs.length];
    for (Arc arc : routing.network.arcs()) {
      if (arc.kind() == Arc.Kind.TRANSIT && routing.network.service(arc.service()).option() == 0) {
        int line = routing.network.service(arc.service()).decision();
        firstArcs[line] = arc.index() - linkCounts[line]++;
      }
    }
  }

  /** The costs are by arc, and infinite where its service is closed. */
  void rebuild(boolean[] closed, double[] arcCosts) {
    numberNodes(closed, arcCosts);
    edges.count = 0;
    boardings.count = 0;
    Arrays.fill(lastBoardings, NONE);
    for (int node = 0; node < nodeCount; node++) {
      for (int slot = graph.firstSlot(copies[node]);
          slot < graph.firstSlot(copies[node] + 1);
          slot++) {
        costs[slot] = arcCosts[arcs[slot]];
        if (costs[slot] == Double.POSITIVE_INFINITY) {
          continue;
        }
        if (frequencies[slot] == 0) {
          edges.add(node, nodes[graph.headAt(slot)], costs[slot], slot);
        } else {
          addBoarding(node, nodes[graph.headAt(slot)], slot);
        }
      }
    }
    edges.layOut(nodeCount, edgesOut, edgesIn);
    boardings.layOut(nodeCount, boardingsOut, boardingsIn);
  }

  private void addBoarding(int tail, int head, int slot) {
    onBoard[tail] = false;
    int known = lastBoardings[head];
    if (known == NONE
        || boardings.tails[known] != tail
        || !isSameLink(boardings.ids[known], slot)) {
      lastBoardings[head] = boardings.count;
      boardings.add(tail, head, costs[slot], slot);
      nextOptions[slot] = NONE;
      lowestSlots[slot] = slot;
      topFrequencies[slot] = frequencies[slot];
      return;
    }
    int first = boardings.ids[known];
    boardings.costs[known] = Math.min(boardings.costs[known], costs[slot]);
    nextOptions[slot] = nextOptions[first];
    nextOptions[first] = slot;
    topFrequencies[first] = Math.max(topFrequencies[first], frequencies[slot]);
    if (rows[0][slot] < rows[0][lowestSlots[first]]) {
      lowestSlots[first] = slot;
    }
  }

  private boolean isSameLink(int slot, int other) {
    return lines[slot] == lines[other] && (arcs[slot] - arcs[other]) % linkCounts[lines[slot]] == 0;
  }

  private void numberNodes(boolean[] closed, double[] arcCosts) {
    Network network = routing.network;
    boolean[] alike = new boolean[firstArcs.length];
    for (Decision line : network.decisions()) {
      alike[line.index()] =
          routing.isBoardedByWaiting(line.index()) && isAlikeOnBoard(line, closed, arcCosts);
    }
    nodeCount = 0;
    for (int place = 0; place < network.graph().nodeCount(); place++) {
      int line = routing.platformLine(place);
      int shared = NONE;
      for (int copy = routing.departure(place); copy <= routing.arrival(place); copy++) {
        if (line != NONE
            && closed[network.decisions().get(line).service(copy - routing.departure(place), 0)]) {
          nodes[copy] = NONE;
        } else if (shared != NONE) {
          nodes[copy] = shared;
        } else {
          copies[nodeCount] = copy;
          onBoard[nodeCount] = line != NONE && routing.isBoardedByWaiting(line);
          nodes[copy] = nodeCount++;
          shared = line != NONE && alike[line] ? nodes[copy] : NONE;
        }
      }
    }
  }

  private boolean isAlikeOnBoard(Decision line, boolean[] closed, double[] arcCosts) {
    int first = firstArcs[line.index()];
    int links = linkCounts[line.index()];
    int model = NONE;
    for (int option = 0; option < line.options(); option++) {
      if (closed[line.service(option, 0)]) {
        continue;
      }
      model = model == NONE ? option : model;
      for (int link = 0; link < links; link++) {
        Arc arc = routing.network.arc(first + option * links + link);
        if (routing.platformLine(arc.tail()) == line.index()
            && (arc.isCommonLine()
                || arcCosts[arc.index()] != arcCosts[first + model * links + link])) {
          return false;
        }
      }
    }
    return true;
  }
}
