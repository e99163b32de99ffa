package io.maas.studies.calibration;

import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.ridership.CaptiveShares;
import io.maas.v1.CalibrationImport;
import io.maas.v1.Group;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Who of each pair's travelers rides: the smooth law that an import's classes follow in steps. */
final class Logit {
  /** Its settings: {@code opt_out_constant} and {@code opt_out_spread}. */
  record Law(double constant, double spread) {}

  /** One group for each, with all its trips. */
  final List<Group> pairs;

  private final CalibrationImport start;
  private final double[] captives;

  Logit(CalibrationImport start) {
    this.start = start;
    Map<String, Group> whole = new LinkedHashMap<>();
    for (Group group : start.getScenario().getGroupsList()) {
      whole.merge(
          group.hasParent() ? group.getParent() : group.getId(),
          group,
          (sum, more) -> sum.toBuilder().setDemand(sum.getDemand() + more.getDemand()).build());
    }
    pairs = List.copyOf(whole.values());
    CaptiveShares shares = new CaptiveShares(start.getScenario(), start.getNoCarShare());
    captives = pairs.stream().mapToDouble(pair -> shares.at(pair.getOrigin())).toArray();
  }

  /** The trips whose strategy boards a line, by pair. */
  double[] reach(List<Expected> today) {
    double[] trips = new double[pairs.size()];
    for (int pair = 0; pair < trips.length; pair++) {
      trips[pair] = today.get(pair).rides() ? pairs.get(pair).getDemand() : 0;
    }
    return trips;
  }

  /** By pair. */
  double[] riders(List<Expected> today, Law law) {
    double[] riders = reach(today);
    for (int pair = 0; pair < riders.length; pair++) {
      if (riders[pair] > 0) {
        riders[pair] *= logistic(logOdds(pair, today.get(pair), law));
      }
    }
    return riders;
  }

  /** The share of today's riders that a change keeps, with each pair's trips times its factor. */
  double kept(List<Expected> today, List<Expected> changed, Law law, double[] factors) {
    double before = 0;
    double after = 0;
    for (int pair = 0; pair < factors.length; pair++) {
      if (today.get(pair).rides()) {
        double trips = factors[pair] * pairs.get(pair).getDemand();
        double odds = logOdds(pair, today.get(pair), law);
        double rise = changed.get(pair).cost() - today.get(pair).cost();
        double riders = trips * logistic(odds);
        before += riders;
        if (changed.get(pair).rides()) {
          after += (1 - captives[pair]) * trips * logistic(odds - rise / law.spread());
          after += rise <= start.getNoCarTolerance() ? captives[pair] * riders : 0;
        }
      }
    }
    return before > 0 ? after / before : 1;
  }

  /** No pair's saving over opting out is further from 0. */
  double widestSaving(List<Expected> today) {
    double widest = 0;
    for (int pair = 0; pair < pairs.size(); pair++) {
      if (today.get(pair).rides()) {
        widest =
            Math.max(widest, Math.abs(pairs.get(pair).getOptOutCost() - today.get(pair).cost()));
      }
    }
    return widest;
  }

  /** Observed riders are the same share of every pair, whatever it costs. */
  private double logOdds(int pair, Expected today, Law law) {
    return start.getDemandIsRiders()
        ? -OptOutClasses.offset(start.getRiderShare())
        : (pairs.get(pair).getOptOutCost() + law.constant() - today.cost()) / law.spread();
  }

  private static double logistic(double value) {
    return 1 / (1 + Math.exp(-value));
  }
}
