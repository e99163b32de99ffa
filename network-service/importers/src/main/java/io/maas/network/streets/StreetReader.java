package io.maas.network.streets;

import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Takes from OpenStreetMap extracts the ways on which one may walk, within an area. */
final class StreetReader {
  private static final Set<String> NO_WALKING =
      Set.of(
          ("motorway motorway_link busway bus_guideway raceway escape construction proposed"
                  + " planned abandoned razed disused no")
              .split(" "));
  private static final Set<String> ALLOWED = Set.of("yes", "designated", "permissive");
  private static final Set<String> FORBIDDEN = Set.of("no", "private");

  /** The ids of the nodes in the area, in order. Their places follow that order. */
  private final long[] ids;

  private final double[] longitudes;
  private final double[] latitudes;

  /** The number of each node in the graph, plus 1. Most belong to buildings, and have none. */
  private final int[] numbers;

  private int count;
  private final IntStream.Builder ends = IntStream.builder();

  private StreetReader(List<InputFile> files, Envelope area, Issues issues) {
    LongStream.Builder found = LongStream.builder();
    DoubleStream.Builder places = DoubleStream.builder();
    OsmFile.Nodes keep =
        (id, x, y) -> {
          if (area.contains(x, y)) {
            found.add(id);
            places.add(x).add(y);
          }
        };
    files.forEach(file -> OsmFile.readNodes(file, issues, keep));
    long[] unsorted = found.build().toArray();
    double[] degrees = places.build().toArray();
    ids = LongStream.of(unsorted).sorted().toArray();
    longitudes = new double[ids.length];
    latitudes = new double[ids.length];
    numbers = new int[ids.length];
    for (int i = 0; i < unsorted.length; i++) {
      int at = Arrays.binarySearch(ids, unsorted[i]);
      longitudes[at] = degrees[2 * i];
      latitudes[at] = degrees[2 * i + 1];
    }
  }

  /** Extracts that overlap are joined at their common nodes. */
  static StreetGraph read(List<InputFile> files, Envelope area, Issues issues) {
    StreetReader reader = new StreetReader(files, area, issues);
    files.forEach(file -> OsmFile.readWays(file, issues, reader::addWay));
    return reader.graph();
  }

  private static boolean isWalkable(Map<String, String> tags) {
    String highway = tags.get("highway");
    String foot = tags.getOrDefault("foot", "");
    if (highway == null && !"platform".equals(tags.get("railway"))) {
      return false;
    }
    return ALLOWED.contains(foot)
        || !(FORBIDDEN.contains(foot)
            || FORBIDDEN.contains(tags.getOrDefault("access", ""))
            || "yes".equals(tags.get("motorroad"))
            || (highway != null && NO_WALKING.contains(highway)));
  }

  private void addWay(Map<String, String> tags, long[] nodes) {
    if (!isWalkable(tags)) {
      return;
    }
    int from = -1;
    for (long node : nodes) {
      int to = Arrays.binarySearch(ids, node);
      if (from >= 0 && to >= 0 && from != to) {
        ends.add(number(from)).add(number(to));
      }
      from = to;
    }
  }

  private int number(int at) {
    if (numbers[at] == 0) {
      numbers[at] = ++count;
    }
    return numbers[at] - 1;
  }

  private StreetGraph graph() {
    Coordinate[] places = new Coordinate[count];
    for (int at = 0; at < ids.length; at++) {
      if (numbers[at] > 0) {
        places[numbers[at] - 1] = new Coordinate(longitudes[at], latitudes[at]);
      }
    }
    return new StreetGraph(places, ends.build().toArray());
  }
}
