package io.maas.model;

import io.maas.v1.Study;
import io.maas.v1.WalkLink;

/** How a study's travelers walk where the scenario has no link yet. */
public record Walking(Study study) {
  // For a study that does not say; an import has the same defaults.
  private static final double MINUTES_PER_KM = 16.25;
  private static final double ACCESS_KM = 1;

  /** How far a stop may be from a trip's end, in a straight line. */
  public double accessKm() {
    return study.hasAccessDistance() ? study.getAccessDistance() : ACCESS_KM;
  }

  /** Of a straight line, with its detours. */
  public double minutes(double km) {
    return km * (study.hasWalkMinutesPerKm() ? study.getWalkMinutesPerKm() : MINUTES_PER_KM);
  }

  public double cost(double minutes) {
    return new Clock(study).walkingCost(minutes);
  }

  /** A walk of so many minutes, at their cost. */
  public WalkLink link(String id, String from, String to, double minutes) {
    return WalkLink.newBuilder()
        .setId(id)
        .setFromNode(from)
        .setToNode(to)
        .setTravelCost(Rounding.round(cost(minutes)))
        .setMinutes(Rounding.round(minutes))
        .build();
  }
}
