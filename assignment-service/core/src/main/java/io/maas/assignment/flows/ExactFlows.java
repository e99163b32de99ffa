package io.maas.assignment.flows;

import static io.maas.assignment.parameters.FlowParameters.FLOWS;
import static java.lang.System.Logger.Level.DEBUG;

import io.maas.assignment.flows.Choices.Choice;
import io.maas.assignment.flows.OpenChoices.Found;
import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.v1.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Solves L1 (Eq. 3) for a fixed design by column generation. Each LP sees a wait term as pieces
 * that narrow around the last flow; the work ends when the flows are optimal at the true marginal
 * costs.
 */
public final class ExactFlows {
  private static final System.Logger LOG = System.getLogger(ExactFlows.class.getName());

  /** Relative to the matching cost. Results need 1e-6; subsidies are steadier with more digits. */
  private static final double OPTIMAL = 1e-10;

  /** The same, for a search that is still finding paths. */
  private static final double ROUGHLY_OPTIMAL = 1e-6;

  /**
   * Relative. A path must save this much, so that rounding adds none twice and ties go to opting
   * out.
   */
  private static final double LEAST_SAVING = 1e-11;

  private static final double LEAST_WIDTH = 1e-11;

  /** The flows, and what they prove about the design's cost. */
  public record Solution(Flows flows, ExactCost cost) {}

  private final Network network;
  private final Design design;
  private final List<BarredArc> barred;
  private final StopSignal stop;
  private final OpenChoices open;
  private final Resources resources;
  private final List<Choices> groups = new ArrayList<>();

  /** The resources that are open zones with a wait. */
  private final int[] waits;

  private final double[] widths;

  /** Most groups have one clear best choice and stay out of it. */
  private final FlowProgram program;

  // By resource.
  private double[] loads;
  private double[] capacityPrices;

  /** The capacity price, or the marginal cost of the wait. */
  private double[] multipliers;

  private ExactFlows(
      Network network,
      Design design,
      List<BarredArc> barred,
      Resources resources,
      FlowProgram program,
      StopSignal stop) {
    this.program = program;
    this.network = network;
    this.design = design;
    this.barred = barred;
    this.stop = stop;
    this.resources = resources;
    open = OpenChoices.of(network, design, barred);
    waits =
        IntStream.range(0, resources.arcs.length)
            .filter(i -> !resources.arcs[i].hasCapacity() && design.admits(resources.arcs[i]))
            .toArray();
    widths = new double[resources.arcs.length];
    loads = new double[widths.length];
    capacityPrices = new double[widths.length];
    multipliers = new double[widths.length];
  }

  /** {@code start} holds paths of the design to begin with; the nearer its flows, the quicker. */
  public static Solution solve(
      Network network,
      Design design,
      List<BarredArc> barred,
      List<PathFlow> start,
      StopSignal stop) {
    return solveFrom(network, design, barred, start.stream().map(StrategyFlow::of).toList(), stop);
  }

  /** The same from strategies. */
  public static Solution solveFrom(
      Network network,
      Design design,
      List<BarredArc> barred,
      List<StrategyFlow> start,
      StopSignal stop) {
    Resources resources = new Resources(network);
    try (FlowProgram program = new FlowProgram(network, resources)) {
      ExactFlows flows = new ExactFlows(network, design, barred, resources, program, stop);
      flows.begin(start);
      return flows.optimize();
    }
  }

  private void begin(List<StrategyFlow> start) {
    network
        .groups()
        .forEach(group -> groups.add(new Choices(group, Choices.OPTING_OUT, network, resources)));
    for (Found walk :
        open.cheaperThan(
            group -> group.optOutCost() * (1 + LEAST_SAVING), ExactFlows::walkingCost, stop)) {
      groups.set(
          walk.group().index(), new Choices(walk.group(), walk.strategy(), network, resources));
    }
    for (StrategyFlow flow : start) {
      if (open.allows(flow.group(), flow.strategy())) {
        groups.get(flow.group().index()).add(flow.strategy(), flow.flow());
      }
    }
    measure();
    relieveFullLinks();
    for (int wait : waits) {
      widths[wait] =
          FLOWS.firstWidth() * Math.max(loads[wait], network.totalDemand() / groups.size());
    }
  }

  private static double walkingCost(Arc arc) {
    return arc.service() == Network.NONE ? arc.travelCost() : Double.POSITIVE_INFINITY;
  }

  /**
   * Lets the LP move every group that uses several paths, and enough of each overfull link's
   * riders.
   */
  private void relieveFullLinks() {
    double[] fixedLoads = loads.clone();
    for (boolean several : new boolean[] {true, false}) {
      for (Choices choices : groups) {
        if (choices.usesSeveral() != several) {
          continue;
        }
        if (choices.usesAny(i -> fixedLoads[i] >= resources.arcs[i].capacity())) {
          program.admit(choices, choices.fallback);
          choices.all.forEach(choice -> choice.addTo(fixedLoads, -choice.flow));
        } else if (several) {
          program.admit(choices, choices.busiest());
        }
      }
    }
  }

  private Solution optimize() {
    double aim = ROUGHLY_OPTIMAL;
    for (int programs = 1; ; programs++) {
      stop.throwIfRaised();
      solveProgram();
      stop.noteRound(Phase.PHASE_FLOWS);
      double scale = variableCost() + design.fixedCost(network);
      double regret = admitImprovingChoices();
      LOG.log(DEBUG, () -> "exact flows: cost %.2f, regret %.2g".formatted(scale, regret));
      if (regret <= aim * scale || programs % 10 == 0) {
        boolean complete = !addCheaperPaths();
        if (complete
            && (regret <= OPTIMAL * scale
                || programs >= FLOWS.maxSolves()
                || (programs >= 40 && regret <= ROUGHLY_OPTIMAL / 10 * scale))) {
          return solution();
        }
        aim = complete ? OPTIMAL : aim;
      }
    }
  }

  private void solveProgram() {
    double[] before = loads;
    capacityPrices = program.solve(loads, widths, stop);
    measure();
    for (int index : waits) {
      double width =
          Math.max(widths[index], Math.abs(loads[index] - before[index]) / 2) / FLOWS.narrowing();
      widths[index] = Math.max(width, LEAST_WIDTH * Math.max(1, loads[index]));
    }
  }

  private void measure() {
    loads = new double[loads.length];
    for (Choices choices : groups) {
      for (Choice choice : choices.all) {
        choice.addTo(loads, choice.flow);
      }
    }
    multipliers = capacityPrices.clone();
    // At the least flow that a result can list, since a steep wait may leave room for no more.
    for (int wait : waits) {
      multipliers[wait] =
          resources.arcs[wait].waiting().marginalCost(Math.max(loads[wait], PathFlow.LEAST_FLOW));
    }
  }

  /**
   * Lets the LP move the groups that would rather choose otherwise, and sums what they would save.
   */
  private double admitImprovingChoices() {
    double total = 0;
    for (Choices choices : groups) {
      double regret = choices.regret(multipliers);
      total += regret;
      if (regret > 0) {
        program.admit(choices, choices.cheapest(multipliers));
      }
    }
    return total;
  }

  private boolean addCheaperPaths() {
    List<Found> cheaper =
        open.cheaperThan(
            group -> leastCost(group),
            arc -> arc.costBesideWait() + resources.price(arc.index(), multipliers),
            stop);
    for (Found path : cheaper) {
      Choices choices = groups.get(path.group().index());
      program.admit(choices, choices.add(path.strategy(), 0));
    }
    return !cheaper.isEmpty();
  }

  private double leastCost(TravelerGroup group) {
    return groups.get(group.index()).cheapest(multipliers).cost(multipliers) * (1 - LEAST_SAVING);
  }

  private double variableCost() {
    double cost = 0;
    for (Choices choices : groups) {
      for (Choice choice : choices.all) {
        cost += choice.flow * choice.baseCost;
      }
    }
    return cost
        + Arrays.stream(waits).mapToDouble(i -> resources.arcs[i].waiting().cost(loads[i])).sum();
  }

  /**
   * The Lagrangian bound at the final multipliers, at which no group has a cheaper path than it
   * knows.
   */
  private double bound() {
    double bound = design.fixedCost(network);
    for (TravelerGroup group : network.groups()) {
      bound += group.demand() * leastCost(group);
    }
    double totalDemand = network.totalDemand();
    for (int resource = 0; resource < multipliers.length; resource++) {
      Arc arc = resources.arcs[resource];
      double multiplier = multipliers[resource];
      if (multiplier > 0) {
        bound -=
            arc.hasCapacity()
                ? multiplier * arc.capacity()
                : arc.waiting().conjugate(multiplier, totalDemand);
      }
    }
    return bound;
  }

  private Solution solution() {
    List<StrategyFlow> taken = new ArrayList<>();
    for (Choices choices : groups) {
      for (Choice choice : choices.all) {
        if (choice.strategy.size() > 0 && choice.flow > 0) {
          taken.add(new StrategyFlow(choices.group, choice.strategy, choice.flow));
        }
      }
    }
    List<PathFlow> paths =
        PathDecomposition.of(network, taken).stream()
            .filter(path -> path.flow() >= PathFlow.LEAST_FLOW)
            .toList();
    Design used = new Restrictions(network).withoutIdle(design, network.usedBy(paths));
    BitSet running = used.variables(network);
    Map<Integer, Double> linkPrices = new TreeMap<>();
    Map<Integer, Double> fleetPrices = new TreeMap<>();
    for (int resource = 0; resource < capacityPrices.length; resource++) {
      Arc arc = resources.arcs[resource];
      if (capacityPrices[resource] > 0 && running.get(arc.service())) {
        if (arc.fleetLayer() == Network.NONE) {
          linkPrices.put(arc.index(), capacityPrices[resource]);
        } else {
          fleetPrices.put(arc.fleetLayer(), capacityPrices[resource] / arc.travelCost());
        }
      }
    }
    Flows flows =
        new Flows(
            used,
            paths,
            linkPrices,
            barred.stream().filter(bar -> isOpen(used, network.arc(bar.arc()))).toList(),
            fleetPrices);
    return new Solution(flows, new ExactCost(used, flows.matchingCost(network), bound()));
  }

  private boolean isOpen(Design used, Arc arc) {
    return used.admits(arc)
        && (arc.kind() != Arc.Kind.RIDE
            || used.services().anyMatch(service -> network.service(service).node() == arc.tail()));
  }
}
