package io.maas.orchestrator.quote;

import io.maas.model.GreatCircle;
import io.maas.model.Network;
import io.maas.model.text.Numbers;
import io.maas.v1.Node;
import io.maas.v1.Place;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Where a trip may start or end: a node, or a point that is off the network.
 *
 * @param node its number in the network, or {@link Network#NONE}
 * @param point its id and name if it has any, and coordinates only if they are degrees
 * @param period of a day; empty in a study of one window
 */
record Spot(int node, Node point, String period) {
  static Spot at(double longitude, double latitude) {
    return new Spot(Network.NONE, Node.newBuilder().setX(longitude).setY(latitude).build(), "");
  }

  static Spot at(Place stop) {
    return at(stop.getLongitude(), stop.getLatitude());
  }

  /** A node keeps its own period. */
  Spot in(String other) {
    return isNode() || other.equals(period) ? this : new Spot(node, point, other);
  }

  /** Of a trip from here to there, alike in every process. */
  long hash(Spot there) {
    long hash = period.hashCode();
    for (Node end : List.of(point, there.point)) {
      for (long part :
          new long[] {
            end.getId().hashCode(),
            Double.doubleToLongBits(end.getX()),
            Double.doubleToLongBits(end.getY())
          }) {
        hash = new SplittableRandom(hash ^ part).nextLong();
      }
    }
    return hash;
  }

  boolean isNode() {
    return node != Network.NONE;
  }

  boolean isLocated() {
    return GreatCircle.holds(point);
  }

  /** In a straight line; infinite unless both are located. */
  double km(Spot other) {
    return isLocated() && other.isLocated()
        ? GreatCircle.km(point, other.point)
        : Double.POSITIVE_INFINITY;
  }

  /** Empty for a node without a name. A point without one goes by its coordinates. */
  String name() {
    return isNode() || !point.getName().isEmpty() ? point.getName() : coordinates();
  }

  String coordinates() {
    return Numbers.plain(point.getX()) + "," + Numbers.plain(point.getY());
  }

  /** What a sentence calls it. */
  String label() {
    return "\"" + (point.getName().isEmpty() ? point.getId() : point.getName()) + "\"";
  }

  Place toMessage() {
    Place.Builder place =
        Place.newBuilder().setNode(isNode() ? point.getId() : "").setName(point.getName());
    return (isLocated() ? place.setLongitude(point.getX()).setLatitude(point.getY()) : place)
        .build();
  }
}
