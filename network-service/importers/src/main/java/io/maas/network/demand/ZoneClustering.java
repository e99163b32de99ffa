package io.maas.network.demand;

import io.maas.network.importing.Draft;
import io.maas.network.importing.Driving;
import io.maas.network.importing.Driving.Drive;
import io.maas.network.importing.Earth;
import io.maas.v1.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Merges zones around centers, so that few trips move far. Each next center is the zone of the
 * greatest weight * squared distance to those so far. With coordinates, Lloyd's algorithm then
 * moves each center to the zone nearest to the weighted mean of its own. It takes O(zones *
 * centers) a round.
 */
final class ZoneClustering {
  /** A zone's own center, and the next nearest; its own again if there is no other. */
  record Centers(String nearest, String next) {}

  private static final int MOST_ROUNDS = 20;

  /** Of all rounds together: a few seconds' work. */
  static final long MOST_DISTANCES = 2_000_000_000;

  private final List<Node> zones;
  private final double[] weights;
  private final Driving driving;
  private final boolean placed;
  private final double[] x;
  private final double[] y;
  private final int[] centerOf;

  /** Squared, to the zone's center. */
  private final double[] distance;

  private final int[] nextCenterOf;
  private final double[] nextDistance;

  private ZoneClustering(SortedMap<String, Double> weightOfNode, Draft draft, Driving driving) {
    this.driving = driving;
    zones = weightOfNode.keySet().stream().map(id -> draft.node(id).orElseThrow()).toList();
    weights = weightOfNode.values().stream().mapToDouble(Double::doubleValue).toArray();
    placed = zones.stream().allMatch(Node::hasX);
    y = zones.stream().mapToDouble(Node::getY).toArray();
    double narrowing =
        zones.stream().allMatch(Earth::holds)
            ? Math.cos(Math.toRadians(Arrays.stream(y).average().orElse(0)))
            : 1;
    x = zones.stream().mapToDouble(zone -> narrowing * zone.getX()).toArray();
    centerOf = new int[x.length];
    distance = new double[x.length];
    nextCenterOf = new int[x.length];
    nextDistance = new double[x.length];
  }

  /** The center of each node. One that no center reaches stays alone. */
  static SortedMap<String, Centers> centers(
      Map<String, Double> weights, int count, Draft draft, Driving driving) {
    SortedMap<String, Centers> result = new TreeMap<>();
    if (weights.isEmpty()) {
      return result;
    }
    ZoneClustering merging = new ZoneClustering(new TreeMap<>(weights), draft, driving);
    int[] centers = merging.seed(count);
    long rounds = Math.min(MOST_ROUNDS, MOST_DISTANCES / weights.size() / count);
    for (int round = 0; merging.placed && round < rounds; round++) {
      int[] moved = merging.moved(centers);
      if (Arrays.equals(moved, centers)) {
        break;
      }
      centers = moved;
      merging.clear();
      Arrays.stream(centers).forEach(merging::attract);
    }
    for (int zone = 0; zone < merging.centerOf.length; zone++) {
      int own = merging.centerOf[zone];
      int next = Double.isFinite(merging.nextDistance[zone]) ? merging.nextCenterOf[zone] : own;
      result.put(merging.id(zone), new Centers(merging.id(own), merging.id(next)));
    }
    return result;
  }

  private int[] seed(int count) {
    clear();
    int[] centers = new int[count];
    for (int found = 0; found < count; found++) {
      int best = -1;
      double most = 0;
      for (int zone = 0; zone < x.length; zone++) {
        // The cap keeps the weight deciding among zones that are out of reach.
        double pull = weights[zone] * Math.min(distance[zone], Float.MAX_VALUE);
        if (pull > most) {
          most = pull;
          best = zone;
        }
      }
      if (best < 0) {
        return Arrays.copyOf(centers, found);
      }
      centers[found] = best;
      attract(best);
    }
    return centers;
  }

  private void clear() {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(nextDistance, Double.POSITIVE_INFINITY);
    Arrays.setAll(centerOf, zone -> zone);
  }

  private void attract(int center) {
    for (int zone = 0; zone < x.length; zone++) {
      double squared = zone == center ? 0 : squaredDistance(center, zone);
      if (squared < distance[zone]) {
        nextDistance[zone] = distance[zone];
        nextCenterOf[zone] = centerOf[zone];
        distance[zone] = squared;
        centerOf[zone] = center;
      } else if (squared < nextDistance[zone]) {
        nextDistance[zone] = squared;
        nextCenterOf[zone] = center;
      }
    }
  }

  private double squaredDistance(int center, int zone) {
    if (placed) {
      return squared(x[center] - x[zone], y[center] - y[zone]);
    }
    return squared(
        driving.between(id(center), id(zone)).map(Drive::km).orElse(Double.POSITIVE_INFINITY), 0);
  }

  private int[] moved(int[] centers) {
    double[] weight = new double[x.length];
    double[] sumX = new double[x.length];
    double[] sumY = new double[x.length];
    for (int zone = 0; zone < x.length; zone++) {
      weight[centerOf[zone]] += weights[zone];
      sumX[centerOf[zone]] += weights[zone] * x[zone];
      sumY[centerOf[zone]] += weights[zone] * y[zone];
    }
    int[] successor = centerOf.clone();
    double[] least = new double[x.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int zone = 0; zone < x.length; zone++) {
      int center = centerOf[zone];
      double offMean =
          squared(x[zone] - sumX[center] / weight[center], y[zone] - sumY[center] / weight[center]);
      if (weights[zone] > 0 && offMean < least[center]) {
        least[center] = offMean;
        successor[center] = zone;
      }
    }
    return Arrays.stream(centers).map(center -> successor[center]).toArray();
  }

  private String id(int zone) {
    return zones.get(zone).getId();
  }

  private static double squared(double east, double north) {
    return east * east + north * north;
  }
}
