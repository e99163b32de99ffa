package io.maas.pricing.stability;

import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.Cohort;
import io.maas.pricing.market.FarePath;
import java.util.List;

/** The least subsidies that hold every traveler at some fares. */
public final class Subsidies {
  private final double[] fares;
  private final double[] outlays;

  /** From fares and outlays by cohort. Keeps the arrays. */
  Subsidies(double[] fares, double[] outlays) {
    this.fares = fares;
    this.outlays = outlays;
  }

  double[] fares() {
    return fares;
  }

  /** The most that a cohort's travelers pay before another path draws them. */
  double outlay(Cohort cohort) {
    return outlays[cohort.index()];
  }

  /** What all of a cohort's travelers on a path get. */
  double shared(Cohort cohort, FarePath path) {
    return significant(path.cost(fares) - outlay(cohort));
  }

  /** What each traveler of a group gets on a path. */
  public double perTraveler(Cohort cohort, Cohort.Member member, FarePath path) {
    return shared(cohort, path) + significant(outlay(cohort) - member.outlayLimit());
  }

  /** For all travelers. */
  double total(List<Cohort> cohorts) {
    double total = 0;
    for (Cohort cohort : cohorts) {
      for (Cohort.Member member : cohort.members()) {
        for (int i = 0; i < member.paths().size(); i++) {
          total +=
              member.paths().get(i).flow() * perTraveler(cohort, member, cohort.farePaths().get(i));
        }
      }
    }
    return total;
  }

  /** Those that leave each traveler at other fares with what these leave at the stable ones. */
  Subsidies movedTo(double[] other, double[] stable, List<Cohort> cohorts) {
    double[] kept = new double[outlays.length];
    for (Cohort cohort : cohorts) {
      double outlay = cohort.reference().cost(stable) - shared(cohort, cohort.reference());
      kept[cohort.index()] = Math.min(outlay, cohort.greatestLimit());
    }
    return new Subsidies(other, kept);
  }

  private static double significant(double amount) {
    return amount > Tolerances.GAIN ? amount : 0;
  }
}
