package io.maas.reports.plan;

import io.maas.reports.plan.Sheet.Figure;
import java.util.List;

/**
 * Sums over some travelers in one result. Riders are those who take a line or a fleet; the others
 * walk or opt out.
 */
final class Trips {
  /** Minutes, transfers and the fare are means over the riders. */
  static final List<Figure<Trips>> FIGURES =
      List.of(
          new Figure<>("travelers", trips -> trips.travelers),
          new Figure<>("riders", trips -> trips.riders),
          new Figure<>("share_riding", trips -> trips.riders / trips.travelers),
          new Figure<>("walk_minutes", trips -> trips.walking / trips.riders),
          new Figure<>("wait_minutes", trips -> trips.waiting / trips.riders),
          new Figure<>("ride_minutes", trips -> trips.riding / trips.riders),
          new Figure<>("transfers", trips -> trips.transfers / trips.riders),
          new Figure<>("fare", trips -> trips.fares / trips.riders));

  double travelers;

  /** What all of them bear, whether they ride or not. */
  double cost;

  double riders;
  double walking;
  double waiting;
  double riding;
  double transfers;

  /** What the riders' time costs them. */
  double timeCost;

  /** What the riders pay, less subsidy. */
  double fares;

  Trips add(Trips other) {
    return add(other, 1);
  }

  Trips add(Trips other, double times) {
    travelers += times * other.travelers;
    cost += times * other.cost;
    riders += times * other.riders;
    walking += times * other.walking;
    waiting += times * other.waiting;
    riding += times * other.riding;
    transfers += times * other.transfers;
    timeCost += times * other.timeCost;
    fares += times * other.fares;
    return this;
  }
}
