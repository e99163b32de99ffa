package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.lines.Fare;
import java.util.Optional;
import java.util.Set;

/** How one route is paid for, in the currency of the settings. */
record FareRule(Fare fare, Optional<Source> source) {
  /**
   * The feed's rules that the fare stands for.
   *
   * @param kind equal for routes that the rules cannot tell apart, which share their fitted fares
   * @param fitted whether no one boarding fare is right, so that its links are fitted to the rules
   * @param fittedTransfers likewise, the groups from which no one transfer fare is right
   */
  record Source(
      FeedFares table,
      double exchangeRate,
      String kind,
      boolean fitted,
      Set<String> fittedTransfers) {}

  FareRule(Fare fare) {
    this(fare, Optional.empty());
  }

  boolean isFitted() {
    return source.filter(Source::fitted).isPresent();
  }
}
