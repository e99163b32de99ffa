package io.maas.network.fleets;

import java.util.function.DoubleBinaryOperator;

/**
 * What a fleet posts.
 *
 * @param further of a ride's minutes and km: what it pays beside the other two
 */
public record Price(double boarding, double perMinute, DoubleBinaryOperator further) {
  public Price(double boarding, double perMinute) {
    this(boarding, perMinute, (minutes, km) -> 0);
  }
}
