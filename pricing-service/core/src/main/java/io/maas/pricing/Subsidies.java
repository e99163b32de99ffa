package io.maas.pricing;

/** The least subsidies that hold every traveler at some fares. */
final class Subsidies {
  private final double[] fares;
  private final double[] outlays;

  /** From fares and outlays by cohort. Keeps the arrays. */
  Subsidies(double[] fares, double[] outlays) {
    this.fares = fares;
    this.outlays = outlays;
  }

  /** The most that a cohort's travelers pay before another path draws them. */
  double outlay(Cohort cohort) {
    return outlays[cohort.index()];
  }

  /** What all of a cohort's travelers on a route get. */
  double shared(Cohort cohort, Route route) {
    return significant(route.cost(fares) - outlay(cohort));
  }

  /** What each traveler of a group gets on a route. */
  double perTraveler(Cohort cohort, Cohort.Member member, Route route) {
    return shared(cohort, route) + significant(outlay(cohort) - member.outlayLimit());
  }

  private static double significant(double amount) {
    return amount > Tolerances.GAIN ? amount : 0;
  }
}
