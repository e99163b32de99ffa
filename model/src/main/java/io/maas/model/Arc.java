package io.maas.model;

/**
 * An arc of the expanded network.
 *
 * @param link the id of its walk or transit link; empty for on-demand arcs
 * @param operator an index into {@link Network#operators()}, or {@link Network#NONE} for walking
 * @param service what must be open to take it: its line's option, the zone that it enters, or for
 *     egress the zone that it leaves; {@link Network#NONE} for walking
 * @param rideCost what each rider costs the operator (Eq. 2)
 * @param operatingCost this link's own part of its service's cost
 * @param capacity infinite where it is never full
 * @param waiting the wait of an access arc; {@link Wait#NONE} on all others
 * @param postedFare a fare that is given, which travelers weigh like travel cost
 * @param waitCost of a common line: the part of the travel cost that is the wait for this link
 *     alone; 0 on all other arcs
 * @param fleetLayer of a ride whose fleet can fill up: the {@linkplain Decision#layer layer} whose
 *     capacity each rider takes the travel cost of; {@link Network#NONE} on all other arcs
 */
public record Arc(
    int index,
    Kind kind,
    int tail,
    int head,
    String link,
    int operator,
    int service,
    double travelCost,
    double rideCost,
    double operatingCost,
    double capacity,
    Wait waiting,
    double postedFare,
    double waitCost,
    int fleetLayer) {

  /** An arc that is no common line, and whose fleet never fills up. */
  public Arc(
      int index,
      Kind kind,
      int tail,
      int head,
      String link,
      int operator,
      int service,
      double travelCost,
      double rideCost,
      double operatingCost,
      double capacity,
      Wait waiting,
      double postedFare) {
    this(
        index,
        kind,
        tail,
        head,
        link,
        operator,
        service,
        travelCost,
        rideCost,
        operatingCost,
        capacity,
        waiting,
        postedFare,
        0,
        Network.NONE);
  }

  /** An arc without a posted fare. */
  public Arc(
      int index,
      Kind kind,
      int tail,
      int head,
      String link,
      int operator,
      int service,
      double travelCost,
      double rideCost,
      double operatingCost,
      double capacity,
      Wait waiting) {
    this(
        index,
        kind,
        tail,
        head,
        link,
        operator,
        service,
        travelCost,
        rideCost,
        operatingCost,
        capacity,
        waiting,
        0);
  }

  /** What a traveler does on an arc. */
  public enum Kind {
    WALK,
    TRANSIT,
    ACCESS,
    RIDE,
    EGRESS
  }

  /**
   * What each traveler adds to the matching cost, the wait for a fleet aside. On a common line,
   * that holds only for one who waits for no other.
   */
  public double unitCost() {
    return travelCost + rideCost + postedFare;
  }

  /** The unit cost without the wait for a common line, which depends on the traveler's strategy. */
  public double costBesideWait() {
    return travelCost - waitCost + rideCost + postedFare;
  }

  public boolean isCommonLine() {
    return waitCost > 0;
  }

  public boolean hasCapacity() {
    return capacity < Double.POSITIVE_INFINITY;
  }

  /** Whether a fare may stand here. */
  public boolean takesFare() {
    return kind == Kind.TRANSIT || kind == Kind.RIDE;
  }

  /** Paths are keys, and the generated hash of all components is slow, above all at first use. */
  @Override
  public int hashCode() {
    return index;
  }
}
