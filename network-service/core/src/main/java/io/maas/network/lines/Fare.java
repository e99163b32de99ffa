package io.maas.network.lines;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a pattern's riders pay, where fares are posted.
 *
 * @param group the patterns of one group earn their riders the same cheaper transfers
 * @param transfers for a boarding after a ride in each group, where that is not the whole fare
 */
public record Fare(String group, double boarding, double perKm, Map<String, Double> transfers) {
  /** With a cheaper transfer within its own group at most. */
  public Fare(String group, double boarding, double perKm, OptionalDouble transfer) {
    this(
        group,
        boarding,
        perKm,
        transfer.isPresent() ? Map.of(group, transfer.getAsDouble()) : Map.of());
  }

  /** For a boarding after a ride in its own group. Empty if that costs the whole fare. */
  public OptionalDouble transfer() {
    return transfers.containsKey(group)
        ? OptionalDouble.of(transfers.get(group))
        : OptionalDouble.empty();
  }
}
