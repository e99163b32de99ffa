package io.maas.benchmarks.town;

import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A grid with blocks of uneven length. Crossings are numbered row by row. */
final class Streets {
  /** What it costs to walk a block, on average. */
  static final double BLOCK = 3;

  private final int side;
  private final double[] xs;
  private final double[] ys;

  Streets(int side, Random random) {
    this.side = side;
    xs = new double[side * side];
    ys = new double[side * side];
    for (int crossing = 0; crossing < xs.length; crossing++) {
      int row = crossing / side;
      xs[crossing] = BLOCK * (crossing % side + random.nextDouble(-0.25, 0.25));
      ys[crossing] = BLOCK * (row + random.nextDouble(-0.25, 0.25));
    }
  }

  int crossings() {
    return xs.length;
  }

  static String id(int crossing) {
    return "n" + crossing;
  }

  Node node(int crossing) {
    return Node.newBuilder()
        .setId(id(crossing))
        .setX(Town.round(xs[crossing]))
        .setY(Town.round(ys[crossing]))
        .build();
  }

  int blocks(int from, int to) {
    return Math.abs(from % side - to % side) + Math.abs(from / side - to / side);
  }

  /** About the cost of walking; between neighbors, their street's. */
  double distance(int from, int to) {
    return Math.abs(xs[from] - xs[to]) + Math.abs(ys[from] - ys[to]);
  }

  /** From 0 in the middle to about 1 in a corner. */
  double remoteness(int crossing) {
    double middle = BLOCK * (side - 1) / 2;
    return (Math.abs(xs[crossing] - middle) + Math.abs(ys[crossing] - middle)) / (2 * middle);
  }

  int[] neighbors(int crossing) {
    return IntStream.of(crossing - side, crossing - 1, crossing + 1, crossing + side)
        .filter(other -> other >= 0 && other < crossings() && blocks(crossing, other) == 1)
        .toArray();
  }

  /** A random way without detours, both ends included. */
  List<Integer> route(int from, int to, Random random) {
    List<Integer> route = new ArrayList<>(List.of(from));
    for (int at = from; at != to; route.add(at)) {
      int left = blocks(at, to);
      int[] nearer = Arrays.stream(neighbors(at)).filter(next -> blocks(next, to) < left).toArray();
      at = nearer[random.nextInt(nearer.length)];
    }
    return route;
  }
}
