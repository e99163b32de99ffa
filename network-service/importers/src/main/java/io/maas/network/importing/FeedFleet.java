package io.maas.network.importing;

import io.maas.network.fleets.Price;
import io.maas.v1.Node;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * A fleet as GTFS-Flex or GBFS describes it, before it is known where trips go.
 *
 * @param folder of its files, for the report
 * @param vehicles today's
 * @param sharedSpeed in km/h, of vehicles that riders drive themselves; empty for one on demand
 * @param price empty if its fares are bargained
 */
public record FeedFleet(
    String name,
    String folder,
    List<Passage> passages,
    double vehicles,
    OptionalDouble sharedSpeed,
    Optional<Price> price) {
  /** Anywhere in a region, and at some stops or stations. */
  public record Area(Predicate<Node> region, List<Node> points) {}

  /** Riders may go from one area to the other, which may be the same. */
  public record Passage(Area from, Area to) {}

  boolean isShared() {
    return sharedSpeed.isPresent();
  }
}
