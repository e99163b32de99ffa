package io.maas.assignment.strong;

import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Makes a fractional design whole: settles its surest splits, takes a few rounds, and repeats. */
final class Dive {
  private static final int STEPS = 30;
  private static final int ROUNDS_PER_LEVEL = 2;
  private static final double SETTLED_PER_LEVEL = 0.34;

  /** Fewer than this at a time would spend most of a dive on its last and least decisions. */
  private static final int LEAST_SETTLED = 3;

  /** A split this near to one side counts as lying there. */
  private static final double WHOLE = 0.05;

  private record Move(Split split, boolean up, double distance) {}

  private final Lagrangian lagrangian;
  private final Network network;
  private final Restrictions restrictions;
  private final DoubleSupplier lean;

  /** Each split is seen as nearer its upper side by the next lean. Narrows the restrictions. */
  Dive(Lagrangian lagrangian, Restrictions restrictions, DoubleSupplier lean) {
    this.lagrangian = lagrangian;
    this.restrictions = restrictions;
    this.lean = lean;
    network = lagrangian.routing.network;
  }

  /** Returns whether it reached a whole design that may cost less than the limit. */
  boolean descend(double limit) {
    while (settleSurest()) {
      lagrangian.restrict(restrictions);
      for (int round = 0; round < ROUNDS_PER_LEVEL; round++) {
        if (lagrangian.round(STEPS).bound() >= limit) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether anything was fractional. */
  private boolean settleSurest() {
    double[] openness = lagrangian.iterate().openness;
    List<Move> moves = new ArrayList<>();
    for (Split split : Split.of(network, restrictions)) {
      if (split.fractionality(openness) > WHOLE) {
        double shift = lean.getAsDouble();
        double up = split.distance(openness, true) - shift;
        double down = split.distance(openness, false) + shift;
        moves.add(new Move(split, up < down, Math.min(up, down)));
      }
    }
    moves.sort(Comparator.comparingDouble(Move::distance));
    int count =
        Math.max(
            Math.min(LEAST_SETTLED, (moves.size() + 1) / 2),
            (int) (SETTLED_PER_LEVEL * moves.size()));
    for (Move move : moves.subList(0, count)) {
      Restrictions trial = restrictions.copy();
      move.split().apply(trial, move.up());
      if (!trial.isEmpty(move.split().decision())) {
        move.split().apply(restrictions, move.up());
      }
    }
    return !moves.isEmpty();
  }
}
