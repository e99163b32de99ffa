package io.maas.network.gtfs.timetable;

import io.maas.network.importing.Earth;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import org.jspecify.annotations.Nullable;

/**
 * A stop, platform or station.
 *
 * @param zone its zone_id, which fares may name; empty if it has none
 * @param notes what only a written feed needs of its row
 */
public record Stop(Node node, @Nullable Stop parent, String zone, RowRef row, FeedStop notes) {
  public Stop(Node node, @Nullable Stop parent, String zone, RowRef row) {
    this(node, parent, zone, row, FeedStop.getDefaultInstance());
  }

  /** Unique among all feeds and roads. */
  public String id() {
    return node.getId();
  }

  /** Its topmost parent, or itself. */
  public Stop station() {
    return parent == null ? this : parent.station();
  }

  /** What tables may call it, and the station that it is part of. */
  public FeedStop names() {
    FeedStop.Builder names =
        FeedStop.newBuilder().setId(id()).setName(node.getName()).setCode(notes.getCode());
    return parent == null ? names.build() : names.setParent(station().id()).build();
  }

  public double km(Stop other) {
    return Earth.km(node, other.node);
  }
}
