package io.maas.reports.plan;

import io.maas.model.Clock;
import io.maas.reports.plan.Sheet.Figure;
import java.util.List;

/**
 * How some travelers fare against the base case. A gain has two parts: what those who ride in both
 * save in fares, and the rest, which comes from how they travel.
 */
final class Shift {
  /** In money, the gains by travel and by fares are means over all the travelers. */
  static final List<Figure<Shift>> FIGURES =
      List.of(
          new Figure<>("gainers", shift -> shift.gainers),
          new Figure<>("losers", shift -> shift.losers),
          new Figure<>("quicker", shift -> shift.quicker),
          new Figure<>("slower", shift -> shift.slower),
          new Figure<>("start_riding", shift -> shift.starting),
          new Figure<>("stop_riding", shift -> shift.stopping),
          new Figure<>("lose_all_service", shift -> shift.stranded),
          new Figure<>("pay_less", shift -> shift.payingLess),
          new Figure<>("pay_more", shift -> shift.payingMore),
          new Figure<>("travel_gain", shift -> shift.travelGain / shift.travelers),
          new Figure<>("fare_gain", shift -> shift.fareGain / shift.travelers),
          new Figure<>("gains", shift -> shift.gains),
          new Figure<>("losses", shift -> shift.losses));

  /** In money: half a cent. */
  static final double NOTICED_COST = 0.005;

  /** Nobody's trip is called slower or quicker for less. */
  private static final double NOTICED_MINUTES = 0.5;

  double travelers;
  double gainers;
  double losers;

  /** In money: what all gainers gain, and all losers lose. */
  double gains;

  double losses;
  double quicker;
  double slower;
  double starting;
  double stopping;

  /** Those who stop riding, and have no service left at one end of their trip. */
  double stranded;

  double payingLess;
  double payingMore;
  double travelGain;
  double fareGain;

  /** The base counts only by its means, so it may have more or fewer travelers. */
  void add(Trips now, Trips base, boolean losesService, Clock clock) {
    if (now.travelers <= 0 || base.travelers <= 0) {
      return;
    }
    double ridersBefore = now.travelers * base.riders / base.travelers;
    double both = Math.min(now.riders, ridersBefore);
    double gain = base.cost / base.travelers - now.cost / now.travelers;
    double saved = both > 0 ? base.fares / base.riders - now.fares / now.riders : 0;
    double time = both > 0 ? base.timeCost / base.riders - now.timeCost / now.riders : 0;
    double noticed =
        Double.isNaN(clock.minuteCost()) ? NOTICED_COST : NOTICED_MINUTES * clock.minuteCost();
    travelers += now.travelers;
    gainers += gain > NOTICED_COST ? now.travelers : 0;
    losers += gain < -NOTICED_COST ? now.travelers : 0;
    gains += gain > NOTICED_COST ? now.travelers * gain : 0;
    losses += gain < -NOTICED_COST ? -now.travelers * gain : 0;
    quicker += time > noticed ? both : 0;
    slower += time < -noticed ? both : 0;
    starting += now.riders - both;
    stopping += ridersBefore - both;
    stranded += losesService ? ridersBefore - both : 0;
    payingLess += saved > NOTICED_COST ? both : 0;
    payingMore += saved < -NOTICED_COST ? both : 0;
    fareGain += both * saved;
    travelGain += now.travelers * gain - both * saved;
  }
}
