package io.maas.network.lines;

import java.util.OptionalDouble;

/**
 * What a pattern's riders pay, where fares are posted.
 *
 * @param group the patterns of one group share the cheaper transfer
 * @param transfer for a boarding after a ride in the group; empty if that costs the whole fare
 */
public record Fare(String group, double boarding, double perKm, OptionalDouble transfer) {}
