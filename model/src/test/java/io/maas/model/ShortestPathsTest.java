package io.maas.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class ShortestPathsTest {
  private static final double[] COSTS = {1, 1, 5, 1, 1};

  /** Arcs 0 to 4 are 0-1, 1-2, 0-2, 2-3 and 2-1. */
  private static Graph graph(int... noThrough) {
    BitSet closed = new BitSet();
    Arrays.stream(noThrough).forEach(closed::set);
    return new Graph(4, new int[] {0, 1, 0, 2, 2}, new int[] {1, 2, 2, 3, 1}, closed);
  }

  private static ShortestPaths tree(Graph graph, int root, double... costs) {
    ShortestPaths tree = new ShortestPaths(graph);
    tree.grow(root, costs);
    return tree;
  }

  @Test
  void takesTheCheapestPathNotTheFewestArcs() {
    ShortestPaths tree = tree(graph(), 0, COSTS);
    assertThat(tree.distance(3)).isEqualTo(3);
    assertThat(tree.pathTo(3)).containsExactly(0, 1, 3);
    assertThat(tree.pathTo(0)).isEmpty();
  }

  @Test
  void infiniteCostClosesAnArc() {
    assertThat(tree(graph(), 0, 1, Double.POSITIVE_INFINITY, 5, 1, 1).pathTo(3))
        .containsExactly(2, 3);
  }

  @Test
  void noThroughNodeMayStartOrEndAPathOnly() {
    ShortestPaths tree = tree(graph(0, 1), 0, COSTS);
    assertThat(tree.pathTo(1)).containsExactly(0);
    assertThat(tree.pathTo(3)).containsExactly(2, 3);
  }

  @Test
  void freeCycleIsNotFollowed() {
    assertThat(tree(graph(), 0, 0, 0, 5, 0, 0).pathTo(3)).containsExactly(0, 1, 3);
  }

  @Test
  void nodeAtTheRadiusIsOutOfReach() {
    ShortestPaths tree = tree(graph(), 0, COSTS);
    tree.grow(0, COSTS, 3);
    assertThat(tree.distance(2)).isEqualTo(2);
    assertThat(tree.distance(3)).isInfinite();
  }

  @Test
  void reversedGraphGivesDistancesToTheRoot() {
    assertThat(tree(graph().reversed(), 3, COSTS).distance(0)).isEqualTo(3);
    assertThat(tree(graph(1).reversed(), 3, COSTS).distance(0)).isEqualTo(6);
  }
}
