package io.maas.assignment.strong;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.Rounding;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.FoundDesign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Looks for a cheap design: settles the surest fractional decisions, takes rounds, and repeats. */
final class Dive {
  private static final int STEPS = 60;
  private static final int ROUNDS_PER_LEVEL = 2;
  private static final double SETTLED_PER_LEVEL = 0.34;

  /** A split this near to one side counts as lying there. */
  private static final double WHOLE = 0.02;

  /** How much nearer the incumbent's side of a split counts. */
  private static final double GUIDANCE = 0.2;

  private static final double UP = 0.0;
  private static final int FIXWHOLE = 0;

  private static final int MAX_FINAL_ROUNDS = 6;

  /** The part of the gap that a design's reported cost may lie above its exact one. */
  private static final double SLACK = 0.03;

  private record Move(Split split, boolean up, double distance) {}

  private final Lagrangian lagrangian;
  private final Network network;
  private final Branch branch;
  private final Restrictions restrictions;
  private final Function<Design, ExactCost> exactCost;
  private final Design incumbent;

  Dive(Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost) {
    this.lagrangian = lagrangian;
    this.branch = branch;
    this.exactCost = exactCost;
    network = lagrangian.routing.network;
    restrictions = new Restrictions(network, branch.getLimits());
    incumbent = Design.fromBytes(branch.getIncumbent());
  }

  BranchReply.Builder run(Iterate start) {
    BranchReply.Builder reply =
        BranchReply.newBuilder().setBound(branch.getBound()).setLimits(branch.getLimits());
    try {
      lagrangian.start(start, restrictions);
      while (settleSurest()) {
        lagrangian.restrict(restrictions);
        for (int round = 0; round < ROUNDS_PER_LEVEL; round++) {
          if (lagrangian.round(STEPS).bound() >= branch.getIncumbentCost()) {
            return reply;
          }
        }
      }
      appraise(Rounding.round(network, lagrangian.iterate().openness, 0.5), reply);
    } catch (CancellationException stopped) {
      reply.addDesigns(FeasibleFlows.rounded(lagrangian));
    }
    return reply;
  }

  /** Returns whether anything was fractional. */
  private boolean settleSurest() {
    double[] openness = lagrangian.iterate().openness;
    List<Move> moves = new ArrayList<>();
    List<Move> whole = new ArrayList<>();
    for (Split split : Split.of(network, restrictions)) {
      double pull =
          UP
              + (incumbent.equals(Design.NOTHING)
                  ? 0
                  : split.isUp(incumbent) ? GUIDANCE : -GUIDANCE);
      double up = split.distance(openness, true);
      double down = split.distance(openness, false);
      if (Math.min(up, down) > WHOLE) {
        moves.add(new Move(split, up - pull < down + pull, Math.min(up - pull, down + pull)));
      } else if (FIXWHOLE == 2 || (FIXWHOLE == 1 && split.isUp(incumbent) == up < down)) {
        whole.add(new Move(split, up < down, 0));
      }
    }
    moves.sort(Comparator.comparingDouble(Move::distance));
    whole.addAll(moves.subList(0, (int) Math.ceil(SETTLED_PER_LEVEL * moves.size())));
    for (Move move : whole) {
      Restrictions trial = restrictions.copy();
      move.split().apply(trial, move.up());
      if (!trial.isEmpty(move.split().decision())) {
        move.split().apply(restrictions, move.up());
      }
    }
    return !moves.isEmpty();
  }

  private void appraise(Design design, BranchReply.Builder reply) {
    lagrangian.restrict(Restrictions.only(network, design));
    for (int round = 0; round < MAX_FINAL_ROUNDS; round++) {
      double bound = lagrangian.round(STEPS).bound();
      if (bound >= branch.getIncumbentCost()) {
        return;
      }
      FoundDesign found = FeasibleFlows.on(design, lagrangian);
      if (found.getCost() - bound <= SLACK * branch.getGap() * bound) {
        reply.addDesigns(found);
        return;
      }
    }
    reply.addDesigns(exactCost.apply(design).toMessage(false));
  }
}
