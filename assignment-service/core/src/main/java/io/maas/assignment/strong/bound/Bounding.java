package io.maas.assignment.strong.bound;

import static io.maas.assignment.parameters.BoundParameters.BOUND;
import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;
import static java.lang.System.Logger.Level.DEBUG;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.Rounding;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.WaitLinkings;
import io.maas.model.Design;
import io.maas.model.LimitPropagation;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Branch;
import io.maas.v1.BranchLimits;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes rounds on one branch until it is pruned, or until splitting it would pay better. */
public final class Bounding {
  private static final System.Logger LOG = System.getLogger(Bounding.class.getName());

  /** The share of its error by which the root's bound must rise from one reply to the next. */
  private static final double STALLED = 0.01;

  private final Lagrangian lagrangian;
  private final Network network;
  private final Branch branch;
  private final Restrictions restrictions;
  private final Function<Design, ExactCost> exactCost;
  private final BranchReply.Builder reply;
  private double cutoff;
  private double error;
  private @Nullable Design rounded;

  public Bounding(Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost) {
    this.lagrangian = lagrangian;
    this.branch = branch;
    this.exactCost = exactCost;
    network = lagrangian.routing.network;
    restrictions = new Restrictions(network, branch.getLimits());
    reply = BranchReply.newBuilder().setBound(branch.getBound()).setEstimate(branch.getBound());
    cutoff = branch.getCutoff();
  }

  public BranchReply.Builder run(Iterate start) {
    boolean root = branch.getTask() == BranchTask.BRANCH_TASK_ROOT;
    return run(start, root ? BOUND.rootRounds() : BOUND.maxRounds());
  }

  public BranchReply.Builder run(Iterate start, int mostRounds) {
    boolean root = branch.getTask() == BranchTask.BRANCH_TASK_ROOT;
    try {
      lagrangian.start(start, restrictions);
      boolean done = false;
      for (int round = 1; !done && round <= mostRounds; round++) {
        done = takeRound(root, round);
      }
      reply.setUnfinished(root && !done && !hasStalled());
    } catch (CancellationException stopped) {
      reply.setUnfinished(true);
    }
    if (root) {
      Arrays.stream(start.limitMultipliers).forEach(reply::addLimitMultipliers);
    }
    return reply.setLimits(restrictions.toLimits());
  }

  /** Returns whether that was enough. */
  private boolean takeRound(boolean root, int number) {
    Lagrangian.Round round = lagrangian.round(BOUND.stepsPerRound());
    error = round.error();
    reply.setBound(Math.max(reply.getBound(), round.bound()));
    reply.setEstimate(Math.max(reply.getBound(), round.value())).setRounds(number);
    LOG.log(
        DEBUG,
        () ->
            "branch %d, round %d: bound %.2f, estimate %.2f, error %.2f"
                .formatted(branch.getId(), number, round.bound(), round.value(), round.error()));
    double room = cutoff - reply.getBound();
    if (room <= 0) {
      return true;
    }
    boolean integral = Rounding.fractionality(lagrangian.iterate().openness) < BOUND.integrality();
    if (integral
        && round.error()
            < (branch.getStopWhenWhole() ? BOUND.integralError() * round.value() : room)
        && tryRounded()) {
      return true;
    }
    if (!fix(round.reducedCosts()) || restrictions.isSettled()) {
      return true;
    }
    if (root) {
      return round.error() <= rootTolerance(round.value());
    }
    return !integral
        && number >= BOUND.minRounds()
        && round.error() <= BOUND.errorToCutoff() * room
        && round.value() < cutoff;
  }

  /** Where all these rounds gained next to nothing, only branching can go on. */
  private boolean hasStalled() {
    return reply.getRounds() >= BOUND.rootRounds()
        && reply.getBound() - branch.getBound() <= STALLED * error;
  }

  private double rootTolerance(double value) {
    WaitLinkings waits = lagrangian.routing.waits;
    if (!waits.exist()) {
      return Math.max(BOUND.rootError(), BOUND.rootGaps() * branch.getGap()) * value;
    }
    boolean needsDive =
        network.services().stream()
            .filter(service -> restrictions.isFree(service.index()))
            .anyMatch(service -> waits.rankedServices[service.decision()].length == 0);
    return Math.max(
        (needsDive ? STRATEGIES.diveError() : BOUND.rootError())
            * Math.min(value, lagrangian.travelersGain(value)),
        STRATEGIES.rootGaps() * branch.getGap() * value);
  }

  /** Returns whether the rounded design ends the work on this branch. */
  private boolean tryRounded() {
    Design design = Rounding.round(network, lagrangian.iterate().openness, 0.5);
    if (!network.keepsLimits(design)) {
      return false;
    }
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

  /** Returns whether any design is left. */
  private boolean fix(ReducedCosts reducedCosts) {
    BranchLimits before = restrictions.toLimits();
    reducedCosts.fix(restrictions, cutoff);
    if (!restrictions.toLimits().equals(before)) {
      reply.setRuledOutBound(
          Math.min(
              reducedCosts.ruledOutBound(),
              reply.hasRuledOutBound() ? reply.getRuledOutBound() : Double.POSITIVE_INFINITY));
      if (!LimitPropagation.narrow(network, restrictions)) {
        reply.setBound(Double.POSITIVE_INFINITY);
        return false;
      }
      lagrangian.restrict(restrictions);
    }
    return true;
  }
}
