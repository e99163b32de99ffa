package io.maas.network.importing;

import io.maas.model.Graph;
import io.maas.model.Network;
import io.maas.model.ShortestPaths;
import io.maas.network.importing.Draft.Road;
import io.maas.v1.Node;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Car times and distances (skims): the fastest path over the roads, or else a straight line with a
 * detour. Each change of origin grows a shortest-path tree, so ask origin by origin.
 */
public final class Driving {

  /** One trip. */
  public record Drive(double km, double minutes) {}

  private final Draft draft;
  private final double detour;
  private final double speed;

  private final List<Road> roads;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final double[] minutes;
  private final ShortestPaths tree;
  private int root = Network.NONE;

  public Driving(Draft draft, Assumptions assumptions) {
    this.draft = draft;
    detour = assumptions.number(Setting.DETOUR_FACTOR);
    speed = assumptions.number(Setting.DRIVE_SPEED);

    roads = draft.roads();
    int[] tails = roads.stream().mapToInt(road -> number(road.from())).toArray();
    int[] heads = roads.stream().mapToInt(road -> number(road.to())).toArray();
    minutes = roads.stream().mapToDouble(Road::minutes).toArray();
    BitSet noThrough = new BitSet();
    numbers.forEach(
        (id, number) ->
            noThrough.set(number, draft.node(id).map(Node::getNoThrough).orElse(false)));
    tree = new ShortestPaths(new Graph(numbers.size(), tails, heads, noThrough));
  }

  /** Empty if no road joins them, or if one is off the roads and they have no coordinates. */
  public Optional<Drive> between(String origin, String destination) {
    Integer from = numbers.get(origin);
    Integer to = numbers.get(destination);
    if (from == null || to == null) {
      return place(origin).flatMap(a -> place(destination).map(b -> straight(a, b)));
    }
    if (root != from) {
      root = from;
      tree.grow(root, minutes);
    }
    if (Double.isInfinite(tree.distance(to))) {
      return Optional.empty();
    }
    double km = 0;
    for (int road : tree.pathTo(to)) {
      km += roads.get(road).km();
    }
    return Optional.of(new Drive(km, tree.distance(to)));
  }

  private int number(String node) {
    return numbers.computeIfAbsent(node, id -> numbers.size());
  }

  private Optional<Node> place(String id) {
    return draft.node(id).filter(Earth::holds);
  }

  Drive straight(Node a, Node b) {
    double km = detour * Earth.km(a, b);
    return new Drive(km, 60 * km / speed);
  }
}
