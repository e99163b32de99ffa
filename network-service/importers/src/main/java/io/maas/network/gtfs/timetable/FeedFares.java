package io.maas.network.gtfs.timetable;

import io.maas.network.gtfs.timetable.FareTable.Ticket;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** What a feed charges a full-fare rider on the study's date, by either version of GTFS's fares. */
public interface FeedFares {
  /**
   * A ride in one vehicle.
   *
   * @param stops the platforms that it calls at, from boarding to alighting
   * @param departure like the arrival, in seconds after the start of the study's date
   */
  record Leg(Route route, List<Stop> stops, int departure, int arrival) {
    public Stop first() {
      return stops.get(0);
    }

    public Stop last() {
      return stops.get(stops.size() - 1);
    }

    public Leg later(int seconds) {
      return new Leg(route, stops, departure + seconds, arrival + seconds);
    }
  }

  /** What a change from one route to another may do to a fare. */
  enum Change {
    /** Each ride pays for itself. */
    SEPARATE,
    /** The two may cost less together. */
    REDUCED,
    /** The two are priced as one ride. */
    THROUGH
  }

  /** The least that a journey can cost. Empty if the rules leave a leg without a fare. */
  OptionalDouble price(List<Leg> legs);

  /** Those that may be sold for a ride on the route in the study's window. */
  List<Ticket> tickets(Route route);

  /** Equal for routes that the rules cannot tell apart. */
  Object kind(Route route);

  /** Whether a ride's price depends neither on its stops nor on its time within the window. */
  boolean isFlat(Route route);

  Change change(Route from, Route to);

  /** The fare zones or areas of a platform. */
  Set<String> zones(Stop stop);

  /** Whether any price may change within the window. */
  boolean isTimed();

  /** Equal for two starts of a journey between which no fare changes. */
  Object moment(List<Leg> legs);
}
