package io.maas.assignment.strong;

import static io.maas.model.Network.NONE;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Improves a design by flipping one split at a time, first where a fractional design disagrees with
 * it most. A flip that opens a service and fails gets a second try, with the service that lost most
 * riders to it closed. Rounds on a fixed design have no gate prices, and cost a fraction of the
 * others.
 */
final class LocalSearch {
  private static final int STEPS = 40;
  private static final int MAX_ROUNDS_PER_TRIAL = 6;
  private static final int MAX_TRIALS = 300;

  /** A split is left alone where the fractional design is this near to the design's side. */
  private static final double AGREEMENT = 0.03;

  /** The part of its riders that a service must lose to be tried closed. */
  private static final double DISPLACED = 0.15;

  /** A design, where its rounds ended, and a guess at its cost. */
  record Trial(Design design, Iterate iterate, double cost) {}

  private final Lagrangian lagrangian;
  private final Network network;
  private final double[] guide;
  private int trials;

  LocalSearch(Lagrangian lagrangian, double[] guide) {
    this.lagrangian = lagrangian;
    this.guide = guide;
    network = lagrangian.routing.network;
  }

  /** Ends at a local optimum, or once the cost is good enough. */
  Trial improve(Design design, Iterate start, double goodEnough) {
    Trial best = evaluate(design, start, Double.NaN);
    List<Split> splits = disputed(design);
    int failures = 0;
    for (int turn = 0;
        failures < splits.size() && trials < MAX_TRIALS && best.cost() > goodEnough;
        turn++) {
      Trial better = tryFlip(splits.get(turn % splits.size()), best);
      failures = better == null ? failures + 1 : 1;
      best = better == null ? best : evaluate(better.design(), better.iterate(), Double.NaN);
    }
    return best;
  }

  private List<Split> disputed(Design design) {
    List<Split> splits = new ArrayList<>(Split.of(network, new Restrictions(network)));
    splits.removeIf(split -> split.distance(guide, split.isUp(design)) < AGREEMENT);
    splits.sort(Comparator.comparingDouble(split -> -split.distance(guide, split.isUp(design))));
    return splits;
  }

  private @Nullable Trial tryFlip(Split split, Trial best) {
    Design flipped = split.flip(best.design(), guide);
    if (flipped.equals(best.design())) {
      return null;
    }
    Trial trial = evaluate(flipped, best.iterate(), best.cost());
    if (trial.cost() >= best.cost() && !split.isUp(best.design())) {
      int displaced = mostDisplaced(best, trial);
      if (displaced != NONE) {
        trial = evaluate(flipped.without(displaced), trial.iterate(), best.cost());
      }
    }
    return trial.cost() < best.cost() ? trial : null;
  }

  private int mostDisplaced(Trial before, Trial after) {
    double[] had = before.iterate().use(lagrangian.routing, lagrangian.trips);
    double[] has = after.iterate().use(lagrangian.routing, lagrangian.trips);
    int most = NONE;
    double leastKept = 1 - DISPLACED;
    for (int service = 0; service < had.length; service++) {
      if (after.design().opens(service) && has[service] < leastKept * had[service]) {
        most = service;
        leastKept = has[service] / had[service];
      }
    }
    return most;
  }

  /**
   * Takes rounds until the design is clearly cheaper or dearer than the rival; NaN asks for all.
   */
  private Trial evaluate(Design wanted, Iterate start, double rival) {
    trials++;
    Design design = new Restrictions(network).nearest(wanted);
    Iterate iterate = new Iterate(start);
    lagrangian.start(iterate, Restrictions.only(network, design));
    double cost = lagrangian.search().bound();
    if (cost >= rival) {
      return new Trial(design, iterate, cost);
    }
    for (int number = 0; number < MAX_ROUNDS_PER_TRIAL; number++) {
      Lagrangian.Round round = lagrangian.round(STEPS);
      cost = Math.max(round.bound(), round.value());
      if (round.bound() >= rival || round.error() < Math.abs(cost - rival)) {
        break;
      }
    }
    return new Trial(design, iterate, cost);
  }
}
