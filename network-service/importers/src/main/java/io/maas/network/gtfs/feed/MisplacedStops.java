package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.Call;
import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.Trip;
import io.maas.network.importing.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of stops that a vehicle could reach in time only at an absurd speed. */
final class MisplacedStops {
  // In km/h, as MobilityData's validator has them.
  private static final double FASTEST_TRAIN = 500;
  private static final double FASTEST_OTHER = 150;

  /** Timetables round to minutes, so a hop may take this much longer than they say. */
  private static final double ROUNDING_MINUTES = 2;

  /** A whole trip of no time is absurd from this length on. */
  private static final double KM_OF_NO_TIME = 0.5;

  private MisplacedStops() {}

  static void warn(List<Trip> trips) {
    Set<String> named = new HashSet<>();
    for (Trip trip : trips) {
      double most = trip.route().mode() == Mode.RAIL ? FASTEST_TRAIN : FASTEST_OTHER;
      List<Call> calls = trip.calls();
      boolean hopTooFast = false;
      for (int i = 1; i < calls.size(); i++) {
        double km = calls.get(i).km() - calls.get(i - 1).km();
        double minutes = calls.get(i).minutes() - calls.get(i - 1).minutes();
        if (60 * km / (minutes + ROUNDING_MINUTES) > most) {
          hopTooFast = true;
          Stop one = calls.get(i - 1).stop();
          Stop other = calls.get(i).stop();
          Stop stray = remoteness(one, calls) > remoteness(other, calls) ? one : other;
          if (named.add(stray.id())) {
            String text =
                "Stop %s is %s km from its neighbor on trip %s, which takes %s minutes for that. Check its place, or the times.";
            stray
                .row()
                .warning(
                    "ABSURD_SPEED",
                    text.formatted(
                        quote(stray.id()),
                        Words.amount(km),
                        quote(trip.id()),
                        Words.amount(minutes)));
          }
        }
      }
      if (!hopTooFast) {
        warnOfStretch(trip, most);
      }
    }
  }

  /** Short hops can each take no time by rounding, but not all of them. */
  private static void warnOfStretch(Trip trip, double most) {
    Call last = trip.calls().get(trip.calls().size() - 1);
    Call from = trip.calls().get(0);
    for (Call to : trip.calls()) {
      // How far it has come beyond what its time allows.
      double excess = to.km() - from.km() - most * (to.minutes() - from.minutes()) / 60;
      boolean timeless = last.minutes() == 0 && to.km() > KM_OF_NO_TIME;
      if (timeless || excess > most * ROUNDING_MINUTES / 60) {
        String text = "Trip %s covers %s km from stop %s to %s in %s minutes. Check its times.";
        trip.row()
            .warning(
                "ABSURD_SPEED",
                text.formatted(
                    quote(trip.id()),
                    Words.amount(to.km() - from.km()),
                    quote(from.stop().id()),
                    quote(to.stop().id()),
                    Words.amount(to.minutes() - from.minutes())));
        return;
      }
      from = excess < 0 ? to : from;
    }
  }

  private static double remoteness(Stop stop, List<Call> calls) {
    return calls.stream().mapToDouble(call -> call.stop().km(stop)).sum();
  }
}
