package io.maas.assignment.strong;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.Rounding;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Branch;
import io.maas.v1.BranchLimits;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes rounds on one branch until it is pruned, or until splitting it would pay better. */
final class Bounding {
  /** In a round. More gain little, since it is new routes that the bound waits for. */
  private static final int STEPS = 30;

  private static final int MAX_ROUNDS = 12;
  private static final int MIN_ROUNDS = 2;

  /** The root comes back after this many rounds, so that its progress shows. */
  private static final int ROOT_ROUNDS = 10;

  /**
   * Split once the error is within this many times the distance to the cutoff, and the estimate is
   * below it. The estimate settles rounds before the bound does, and children inherit the rest.
   */
  private static final double PATIENCE = 3;

  /** The relative error at which the root is good enough to dive from, unless the gap is wider. */
  private static final double ROOT_ERROR = 1e-3;

  /** A design this near to whole numbers is taken for the relaxation's optimum. */
  private static final double WHOLE = 0.02;

  /** The relative error to which a branch is bounded before it is called whole-numbered. */
  private static final double WHOLE_ERROR = 1e-4;

  private final Lagrangian lagrangian;
  private final Network network;
  private final Branch branch;
  private final Restrictions restrictions;
  private final Function<Design, ExactCost> exactCost;
  private final BranchReply.Builder reply;
  private double cutoff;
  private @Nullable Design rounded;

  Bounding(Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost) {
    this.lagrangian = lagrangian;
    this.branch = branch;
    this.exactCost = exactCost;
    network = lagrangian.routing.network;
    restrictions = new Restrictions(network, branch.getLimits());
    reply = BranchReply.newBuilder().setBound(branch.getBound()).setEstimate(branch.getBound());
    cutoff = branch.getCutoff();
  }

  BranchReply.Builder run(Iterate start) {
    boolean root = branch.getTask() == BranchTask.BRANCH_TASK_ROOT;
    try {
      lagrangian.start(start, restrictions);
      boolean done = false;
      for (int round = 1; !done && round <= (root ? ROOT_ROUNDS : MAX_ROUNDS); round++) {
        done = takeRound(root, round);
      }
      reply.setUnfinished(root && !done);
    } catch (CancellationException stopped) {
      reply.setUnfinished(true);
    }
    return reply.setLimits(restrictions.toLimits());
  }

  /** Returns whether that was enough. */
  private boolean takeRound(boolean root, int number) {
    Lagrangian.Round round = lagrangian.round(STEPS);
    reply.setBound(Math.max(reply.getBound(), round.bound()));
    reply.setEstimate(Math.max(reply.getBound(), round.value()));
    double room = cutoff - reply.getBound();
    if (room <= 0) {
      return true;
    }
    boolean whole = Rounding.fractionality(lagrangian.iterate().openness) < WHOLE;
    if (whole
        && round.error() < (branch.getStopWhenWhole() ? WHOLE_ERROR * round.value() : room)
        && tryRounded()) {
      return true;
    }
    fix(round.worths());
    if (restrictions.isSettled()) {
      return true;
    }
    if (root) {
      return round.error() <= Math.max(ROOT_ERROR, branch.getGap()) * round.value();
    }
    return !whole
        && number >= MIN_ROUNDS
        && round.error() <= PATIENCE * room
        && round.value() < cutoff;
  }

  /** Returns whether the rounded design ends the work on this branch. */
  private boolean tryRounded() {
    Design design = Rounding.round(network, lagrangian.iterate().openness, 0.5);
    if (!design.equals(rounded)) {
      rounded = design;
      ExactCost exact = exactCost.apply(design);
      reply.addDesigns(exact.toMessage(branch.getStopWhenWhole()));
      if (!branch.getStopWhenWhole()) {
        cutoff = Math.min(cutoff, exact.cost() * (1 - branch.getGap()));
      }
    }
    return branch.getStopWhenWhole() || reply.getBound() >= cutoff;
  }

  private void fix(Worths worths) {
    BranchLimits before = restrictions.toLimits();
    worths.fix(restrictions, cutoff);
    if (!restrictions.toLimits().equals(before)) {
      reply.setRuledOutBound(
          Math.min(
              worths.ruledOutBound(),
              reply.hasRuledOutBound() ? reply.getRuledOutBound() : Double.POSITIVE_INFINITY));
      lagrangian.restrict(restrictions);
    }
  }
}
