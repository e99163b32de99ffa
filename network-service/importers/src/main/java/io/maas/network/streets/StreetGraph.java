package io.maas.network.streets;

import static java.util.Comparator.comparingDouble;

import io.maas.model.Graph;
import io.maas.network.importing.Earth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** Straight pieces of street, which may be walked both ways. Piece n has arcs 2n and 2n + 1. */
final class StreetGraph {
  /**
   * Where a place meets the streets.
   *
   * @param along in km from the piece's first end
   * @param away in km from the place, in a straight line
   */
  record Spot(int piece, double along, double away) {}

  private record Label(int node, double km) {}

  /** In km. Less street than this, joined to no other, is a courtyard or a platform. */
  private static final double ISLAND = 1;

  /** In a tiny extract, an island is shorter than this share of the longest network. */
  private static final double ISLAND_SHARE = 0.1;

  private final Coordinate[] places;
  private final Graph graph;
  private final double[] lengths;
  private final STRtree index = new STRtree();

  /** {@code places} are in degrees, and {@code ends} has two nodes for each piece. */
  StreetGraph(Coordinate[] places, int[] ends) {
    this.places = places;
    int[] heads = new int[ends.length];
    Arrays.setAll(heads, arc -> ends[arc ^ 1]);
    graph = new Graph(places.length, ends, heads, new BitSet());
    lengths = new double[ends.length / 2];
    Arrays.setAll(lengths, piece -> seenFrom(places[first(piece)], piece).getLength());
    double[] networks = networkLengths();
    double least = Math.min(ISLAND, ISLAND_SHARE * Arrays.stream(networks).max().orElse(0));
    for (int piece = 0; piece < lengths.length; piece++) {
      if (networks[first(piece)] >= least) {
        index.insert(new Envelope(places[first(piece)], places[second(piece)]), piece);
      }
    }
  }

  double km() {
    return Arrays.stream(lengths).sum();
  }

  /** The box that holds all within so many km of a place. */
  static Envelope around(Coordinate place, double km) {
    Envelope box = new Envelope(place);
    box.expandBy(km / kmPerDegreeEast(place), km / Earth.KM_PER_DEGREE);
    return box;
  }

  /** The nearest point of a street within so many km. */
  Optional<Spot> nearest(Coordinate place, double km) {
    List<Spot> spots = new ArrayList<>();
    Coordinate origin = new Coordinate(0, 0);
    index.query(
        around(place, km),
        item -> {
          int piece = (Integer) item;
          LineSegment line = seenFrom(place, piece);
          double share = lengths[piece] > 0 ? line.segmentFraction(origin) : 0;
          spots.add(new Spot(piece, share * lengths[piece], line.distance(origin)));
        });
    return spots.stream()
        .filter(spot -> spot.away() <= km)
        .min(comparingDouble(Spot::away).thenComparingInt(Spot::piece));
  }

  /** Dijkstra's search from one spot, which goes only as far as it is asked. */
  final class Search {
    private final Spot start;
    private final Map<Integer, Double> settled = new HashMap<>();
    private final PriorityQueue<Label> open = new PriorityQueue<>(comparingDouble(Label::km));

    Search(Spot start) {
      this.start = start;
      open.add(new Label(first(start.piece()), start.along()));
      open.add(new Label(second(start.piece()), lengths[start.piece()] - start.along()));
    }

    /** Along the streets; infinite if that is over {@code most}. */
    double kmTo(Spot end, double most) {
      while (!open.isEmpty() && open.element().km() <= Math.min(most, known(end))) {
        Label label = open.remove();
        if (settled.putIfAbsent(label.node(), label.km()) == null) {
          for (int slot = graph.firstSlot(label.node());
              slot < graph.firstSlot(label.node() + 1);
              slot++) {
            if (!settled.containsKey(graph.headAt(slot))) {
              open.add(new Label(graph.headAt(slot), label.km() + lengths[graph.arcAt(slot) / 2]));
            }
          }
        }
      }
      return known(end) <= most ? known(end) : Double.POSITIVE_INFINITY;
    }

    private double known(Spot end) {
      int piece = end.piece();
      return piece == start.piece()
          ? Math.abs(end.along() - start.along())
          : Math.min(
              settled.getOrDefault(first(piece), Double.POSITIVE_INFINITY) + end.along(),
              settled.getOrDefault(second(piece), Double.POSITIVE_INFINITY)
                  + lengths[piece]
                  - end.along());
    }
  }

  /** For each node, the km of all streets that it is joined to. */
  private double[] networkLengths() {
    double[] networks = new double[places.length];
    BitSet seen = new BitSet();
    int[] queue = new int[places.length];
    for (int root = 0; root < places.length; root = seen.nextClearBit(root)) {
      int size = 0;
      double km = 0;
      queue[size++] = root;
      seen.set(root);
      for (int i = 0; i < size; i++) {
        for (int slot = graph.firstSlot(queue[i]); slot < graph.firstSlot(queue[i] + 1); slot++) {
          km += lengths[graph.arcAt(slot) / 2] / 2;
          if (!seen.get(graph.headAt(slot))) {
            seen.set(graph.headAt(slot));
            queue[size++] = graph.headAt(slot);
          }
        }
      }
      for (int i = 0; i < size; i++) {
        networks[queue[i]] = km;
      }
    }
    return networks;
  }

  private int first(int piece) {
    return graph.tail(2 * piece);
  }

  private int second(int piece) {
    return graph.head(2 * piece);
  }

  /** In km east and north of a place near it. */
  private LineSegment seenFrom(Coordinate place, int piece) {
    Coordinate one = places[first(piece)];
    Coordinate other = places[second(piece)];
    double east = kmPerDegreeEast(place);
    return new LineSegment(
        (one.x - place.x) * east,
        (one.y - place.y) * Earth.KM_PER_DEGREE,
        (other.x - place.x) * east,
        (other.y - place.y) * Earth.KM_PER_DEGREE);
  }

  private static double kmPerDegreeEast(Coordinate place) {
    return Earth.KM_PER_DEGREE * Math.cos(Math.toRadians(place.y));
  }
}
