package io.maas.network.roads;

import io.maas.network.importing.TravelerGroups;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A road network as its files give it, in their own units. */
final class RoadFiles {
  /** Stands for a length, time or speed that a link does not have. */
  static final double NOT_GIVEN = Double.NaN;

  /** The values of a link that carry their own unit, in km, minutes and km/h. */
  record Measured(double km, double minutes, double kmPerHour) {
    static final Measured NONE = new Measured(NOT_GIVEN, NOT_GIVEN, NOT_GIVEN);
  }

  /** One direction of a link. */
  record Link(
      String id,
      String from,
      String to,
      double length,
      double time,
      double speed,
      Measured measured,
      boolean walkable,
      boolean drivable,
      int row) {
    Link reversed() {
      return new Link(
          id + ":back", to, from, length, time, speed, measured, walkable, drivable, row);
    }
  }

  /** A link's speed or speed limit, beside its length and time. Each is in the file's unit. */
  record Limit(double speed, double length, double time) {}

  /** The file of the links. */
  final String file;

  final Map<String, Node> nodes = new HashMap<>();
  final Map<String, Set<String>> zones = new TreeMap<>(TravelerGroups.ID_ORDER);
  final List<Link> links = new ArrayList<>();
  final List<Limit> limits = new ArrayList<>();

  /** The units that the files name, in their words; else empty. */
  String lengthUnit = "";

  String timeUnit = "";
  String speedUnit = "";

  /** The system of coordinates that the files name; else empty. */
  String crs = "";

  RoadFiles(String file) {
    this.file = file;
  }

  /** A node that has no row of its own has its id alone. */
  Node node(String id) {
    return nodes.computeIfAbsent(id, first -> Node.newBuilder().setId(id).build());
  }

  /** Of the finite values above 0. */
  Optional<Double> median(ToDoubleFunction<Link> value) {
    return median(links.stream().mapToDouble(value));
  }

  static Optional<Double> median(DoubleStream all) {
    double[] values = all.filter(each -> each > 0 && Double.isFinite(each)).sorted().toArray();
    return values.length == 0 ? Optional.empty() : Optional.of(values[values.length / 2]);
  }

  void addToZone(String zone, String node) {
    zones.computeIfAbsent(zone, first -> new TreeSet<>()).add(node);
  }
}
