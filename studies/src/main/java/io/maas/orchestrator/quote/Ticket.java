package io.maas.orchestrator.quote;

import java.util.List;

/**
 * The money of one trip, in the currency's smallest unit.
 *
 * @param fares one for each operator on the way, before commission; none for a walk
 */
public record Ticket(List<Fare> fares, long subsidy) {
  /** One operator's. */
  public record Fare(String operator, long units) {}

  public long fare() {
    return fares.stream().mapToLong(Fare::units).sum();
  }

  /** What the traveler pays. */
  public long price() {
    return fare() - subsidy;
  }
}
