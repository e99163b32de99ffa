package io.maas.assignment.strong.heuristics;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;
import static io.maas.model.Network.NONE;

import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.paths.LineAssignment;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.lp.DesignProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Local search over the options of common lines, under any limits. One assignment estimates every
 * <em>move</em> of one line to another option, and the integer program over the design picks the
 * best moves that keep the limits together. An estimate is flattered until its move has been
 * assigned alone, so only the moves that might matter cost an assignment. Lines stand in for one
 * another, so when the picked moves fail together, every move gets dearer and fewer are picked.
 */
final class FrequencySearch {
  private static final System.Logger LOG = System.getLogger(FrequencySearch.class.getName());

  /** A closed line is assigned at this share of its frequency, which shows who would board it. */
  private static final double TRACE = 1e-6;

  private final Lagrangian lagrangian;
  private final LineAssignment assignment;
  private final Network network;
  private final double[] fixedCosts;

  // By move: a service to run, or behind those a decision to close.
  private final double[] estimates;
  private final double[] corrections;

  /** The share of its effect on travelers by which a move may be better than it seems. */
  private final double[] doubts;

  private Design design;
  private double cost = Double.POSITIVE_INFINITY;
  private int assignments;

  FrequencySearch(Lagrangian lagrangian, LineAssignment assignment, Design start) {
    this.lagrangian = lagrangian;
    this.assignment = assignment;
    network = lagrangian.routing.network;
    fixedCosts = lagrangian.routing.fixedCosts;
    estimates = new double[network.services().size() + network.decisions().size()];
    corrections = new double[estimates.length];
    doubts = new double[estimates.length];
    design = start;
  }

  /** The best so far. It breaks a limit only if the start did, and no other was found. */
  Design design() {
    return design;
  }

  /** Takes the estimates at their word, which needs few assignments. */
  void descend() {
    cost = network.keepsLimits(design) ? costOf(design) : Double.POSITIVE_INFINITY;
    search();
  }

  /** After that: tries every move in doubt, again and again as the design changes around it. */
  void refine() {
    Arrays.fill(doubts, STRATEGIES.firstDoubt());
    for (double before = Double.POSITIVE_INFINITY; cost < before; ) {
      before = cost;
      search();
      Arrays.setAll(doubts, move -> Math.max(doubts[move], STRATEGIES.laterDoubt()));
    }
  }

  private void search() {
    double penalty = 0;
    Design estimated = null;
    Design failed = null;
    while (assignments < STRATEGIES.maxAssignments() && penalty < STRATEGIES.maxMovePenalty()) {
      if (!design.equals(estimated)) {
        estimate();
        estimated = design;
      }
      Design next = DesignProgram.cheap(network, costs(penalty)).orElse(design);
      if (next.equals(design)) {
        return;
      }
      if (!resolveDoubts(next)) {
        boolean better = !next.equals(failed) && accept(next, costOf(next));
        failed = better ? null : next;
        penalty = better ? penalty / 2 : Math.max(STRATEGIES.minMovePenalty(), 2 * penalty);
      }
    }
  }

  /** Assigns each of a design's moves that is in doubt alone, and tells whether there was one. */
  private boolean resolveDoubts(Design next) {
    Design from = design;
    List<Decision> inDoubt =
        network.decisions().stream()
            .filter(line -> !line.isFleet() && next.optionOf(line) != from.optionOf(line))
            .filter(line -> doubts[moveTo(next, line)] > 0)
            .sorted(Comparator.comparingDouble(line -> change(line, moveTo(next, line), 0)))
            .limit(STRATEGIES.movesPerProgram())
            .toList();
    for (Decision line : inDoubt) {
      int move = moveTo(next, line);
      int now = moveTo(design, line);
      Design moved = isClosing(now) ? design : design.without(now);
      moved = isClosing(move) ? moved : moved.with(move);
      double movedCost = costOf(moved);
      corrections[move] = movedCost - cost - (fixedCost(move) - fixedCost(now)) - estimates[move];
      doubts[move] = 0;
      accept(moved, movedCost);
    }
    return !inDoubt.isEmpty();
  }

  private boolean accept(Design next, double nextCost) {
    if (nextCost >= cost || !network.keepsLimits(next)) {
      return false;
    }
    for (Decision line : network.decisions()) {
      if (!line.isFleet() && next.optionOf(line) != design.optionOf(line)) {
        // What was learned of its moves was about another option. The way back is known.
        double doubt = Arrays.stream(doubts).max().orElse(0);
        Arrays.fill(corrections, line.firstService(), line.endService(), 0);
        Arrays.fill(doubts, line.firstService(), line.endService(), doubt);
        corrections[closing(line)] = 0;
        doubts[closing(line)] = doubt;
        doubts[moveTo(design, line)] = 0;
      }
    }
    design = next;
    cost = nextCost;
    LOG.log(
        System.Logger.Level.DEBUG,
        () -> "frequency search: %.2f after %d assignments".formatted(cost, assignments));
    return true;
  }

  /** By variable, for the integer program, in which a line that closes costs nothing. */
  private double[] costs(double penalty) {
    double[] costs = fixedCosts.clone();
    for (Decision line : network.decisions()) {
      for (int move = line.firstService(); !line.isFleet() && move < line.endService(); move++) {
        costs[move] = change(line, move, penalty) - change(line, closing(line), penalty);
      }
    }
    return costs;
  }

  private double change(Decision line, int move, double penalty) {
    int now = moveTo(design, line);
    double spent = fixedCost(move) - fixedCost(now);
    double borne = estimates[move] + corrections[move];
    return move == now
        ? 0
        : spent + borne - doubts[move] * Math.abs(borne) + penalty * Math.abs(spent);
  }

  private void estimate() {
    double[] scales = scales(design);
    for (Decision line : network.decisions()) {
      int[] ranked = lagrangian.routing.waits.rankedServices[line.index()];
      if (ranked.length > 0 && design.optionOf(line) == NONE) {
        scales[ranked[ranked.length - 1]] = TRACE;
      }
    }
    LineAssignment.Outcome outcome = assign(scales, true);
    System.arraycopy(outcome.changes, 0, estimates, 0, outcome.changes.length);
    System.arraycopy(
        outcome.closings, 0, estimates, outcome.changes.length, outcome.closings.length);
  }

  private double costOf(Design other) {
    return other.fixedCost(network) + assign(scales(other), false).cost;
  }

  private LineAssignment.Outcome assign(double[] scales, boolean withEstimates) {
    // A stop waits for the first design that keeps the limits, or there would be no plan at all.
    if (cost < Double.POSITIVE_INFINITY) {
      lagrangian.stop().throwIfRaised();
    }
    assignments++;
    return assignment.assign(scales, withEstimates, lagrangian.workers());
  }

  private double[] scales(Design of) {
    double[] scales = new double[fixedCosts.length];
    of.services().forEach(service -> scales[service] = 1);
    return scales;
  }

  private int moveTo(Design to, Decision line) {
    int option = to.optionOf(line);
    return option == NONE ? closing(line) : line.service(option, 0);
  }

  private int closing(Decision line) {
    return network.services().size() + line.index();
  }

  private boolean isClosing(int move) {
    return move >= network.services().size();
  }

  private double fixedCost(int move) {
    return isClosing(move) ? 0 : fixedCosts[move];
  }
}
