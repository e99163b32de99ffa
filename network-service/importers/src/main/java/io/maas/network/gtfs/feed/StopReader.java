package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Earth;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Tables;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads stops.txt. */
public final class StopReader {
  /** A boarding area lies in a platform, which lies in a station. */
  private static final int MOST_ANCESTORS = 2;

  private record Place(double longitude, double latitude) {}

  private record Entry(
      Optional<Place> place, String parent, String name, String zone, FeedStop notes) {}

  private final FeedFiles files;
  private final RowsById<Entry> entries = new RowsById<>("stop_id");

  public StopReader(FeedFiles files) {
    this.files = files;
    files.read(
        FeedTable.STOPS,
        row ->
            entries.add(
                row,
                new Entry(
                    place(row),
                    row.text("parent_station"),
                    Tables.name(row.text("stop_name")),
                    row.text("zone_id"),
                    RowNotes.ofStop(row))));
  }

  public Set<String> ids() {
    return entries.values().keySet();
  }

  /** The stops that have a place, by their id in the feed. */
  public Map<String, Stop> stops(UniqueIds names) {
    Map<String, String> parents = parents();
    Map<String, Stop> stops = new TreeMap<>();
    // Parents come first, so that a stop can refer to its own.
    for (int depth = 0; depth <= MOST_ANCESTORS; depth++) {
      for (Map.Entry<String, Entry> entry : entries.values().entrySet()) {
        String id = entry.getKey();
        if (depth(id, parents) == depth) {
          Stop parent = stops.get(parents.getOrDefault(id, ""));
          String zone =
              entry.getValue().zone().isEmpty() && parent != null
                  ? parent.zone()
                  : entry.getValue().zone();
          node(id, entry.getValue(), parent, names)
              .ifPresent(
                  node ->
                      stops.put(
                          id,
                          new Stop(node, parent, zone, entries.row(id), entry.getValue().notes())));
        }
      }
    }
    return stops;
  }

  private Optional<Node> node(String id, Entry entry, @Nullable Stop parent, UniqueIds names) {
    Node.Builder node = parent == null ? Node.newBuilder() : parent.node().toBuilder();
    entry.place().ifPresent(place -> node.setX(place.longitude()).setY(place.latitude()));
    if (!entry.name().isEmpty()) {
      node.setName(entry.name());
    }
    RowRef row = entries.row(id);
    if (!node.hasX()) {
      row.dropped("STOP_WITHOUT_PLACE", "Stop " + quote(id) + " has no coordinates.");
      return Optional.empty();
    }
    String name = names.of(files.name(), id);
    if (!name.equals(id)) {
      row.assumed(
          "SHARED_ID",
          "Another input also has a %s, so this is %s.".formatted(quote(id), quote(name)));
    }
    return Optional.of(node.setId(name).build());
  }

  private Map<String, String> parents() {
    Map<String, String> given = new HashMap<>();
    KnownIds known = new KnownIds(ids(), files.issues());
    entries
        .values()
        .forEach(
            (id, entry) ->
                given.put(
                    id,
                    known.resolve(entry.parent(), entries.row(id).file(), entries.row(id).line())));
    given.values().removeIf(String::isEmpty);
    Map<String, String> sound = new HashMap<>();
    for (String id : ids()) {
      String parent = given.get(id);
      if (parent == null) {
        continue;
      }
      if (ids().contains(parent) && depth(id, given) <= MOST_ANCESTORS) {
        sound.put(id, parent);
      } else {
        String why = "The parent_station %s of stop %s is no station, so the stop stands alone.";
        entries.row(id).assumed("UNKNOWN_PARENT", why.formatted(quote(parent), quote(id)));
      }
    }
    return sound;
  }

  /** Counts no further than one too many, since parents may form a ring. */
  private static int depth(String id, Map<String, String> parents) {
    int depth = 0;
    for (String at = parents.get(id); at != null && depth <= MOST_ANCESTORS; at = parents.get(at)) {
      depth++;
    }
    return depth;
  }

  /** Feeds write 0, 0 for a place that they do not know. */
  private static Optional<Place> place(FeedRow row) {
    double x = row.degrees("stop_lon");
    double y = row.degrees("stop_lat");
    if (Double.isNaN(x) || Double.isNaN(y) || (x == 0 && y == 0)) {
      return Optional.empty();
    }
    if (!Earth.holds(Node.newBuilder().setX(x).setY(y).build())) {
      throw row.refusal(
          Math.abs(x) > 180 ? "stop_lon" : "stop_lat", "Give degrees, such as -30.0263.");
    }
    return Optional.of(new Place(x, y));
  }
}
