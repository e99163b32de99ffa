package io.maas.assignment.strong.paths;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;
import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.strategy.OptimalStrategy;
import io.maas.model.strategy.StrategyGraph;
import io.maas.model.util.WorkerPool;
import java.util.Arrays;

/**
 * Assigns all travelers to common lines at any frequencies, in one pass for each destination, and
 * estimates what other frequencies would change. It is for heuristics: nobody is turned away from a
 * full link, which costs a penalty instead, and nobody waits for a fleet.
 */
public final class LineAssignment {
  /** The destinations are summed in so many parts, so that the threads do not change the sums. */
  private static final int PARTS = 8;

  /** What the travelers bear, and how that would change with one line. */
  public static final class Outcome {
    public double cost;

    /** By service: the change if its line ran at that option. */
    public final double[] changes;

    /** By decision: the change if it closed, and the saving for each share more frequency. */
    public final double[] closings;

    public final double[] savings;
    private final double[] loads;

    private Outcome(RoutingGraph routing) {
      changes = new double[routing.serviceCount()];
      closings = new double[routing.network.decisions().size()];
      savings = new double[closings.length];
      loads = new double[routing.resources.length];
    }

    private void add(Outcome part) {
      cost += part.cost;
      Arrays.setAll(changes, i -> changes[i] + part.changes[i]);
      Arrays.setAll(closings, i -> closings[i] + part.closings[i]);
      Arrays.setAll(savings, i -> savings[i] + part.savings[i]);
      Arrays.setAll(loads, i -> loads[i] + part.loads[i]);
    }
  }

  private final RoutingGraph routing;
  private final Network network;
  private final Groups groups;
  private final double[] frequencies;
  private final double meanFallback;

  // By arc.
  private final int[] services;
  private final double[] waitCosts;

  public LineAssignment(RoutingGraph routing, Groups groups) {
    this.routing = routing;
    this.groups = groups;
    network = routing.network;
    frequencies = routing.waits.frequencies;
    services = network.arcs().stream().mapToInt(Arc::service).toArray();
    waitCosts = network.arcs().stream().mapToDouble(Arc::waitCost).toArray();
    meanFallback = Arrays.stream(groups.fallbackCosts).average().orElse(0);
  }

  /** How often a service runs, in a unit that compares a line's options; 0 off common lines. */
  public double frequency(int service) {
    return frequencies[service];
  }

  /**
   * Assigns the travelers.
   *
   * @param scales by service: the share of its frequency at which it runs; 0 if it is closed
   * @param estimates whether the changes are wanted, or the cost alone
   */
  public Outcome assign(double[] scales, boolean estimates, WorkerPool workers) {
    double[] costs = new double[services.length];
    double[] waits = new double[services.length];
    for (int arc = 0; arc < costs.length; arc++) {
      double scale = services[arc] == NONE ? 1 : scales[services[arc]];
      costs[arc] = scale > 0 ? routing.arcCosts[arc] : Double.POSITIVE_INFINITY;
      waits[arc] = scale > 0 ? waitCosts[arc] / scale : 0;
    }
    StrategyGraph open = new StrategyGraph(network.graph(), costs, waits);
    OptimalStrategy[] strategies = new OptimalStrategy[workers.size()];
    Arrays.setAll(strategies, member -> new OptimalStrategy(open));
    Outcome[] parts = new Outcome[Math.min(PARTS, groups.destinations.length)];
    workers.run(
        parts.length,
        (part, member) -> {
          Pass pass = new Pass(strategies[member], scales, estimates);
          for (int to = part; to < groups.destinations.length; to += parts.length) {
            pass.assign(to);
          }
          parts[part] = pass.outcome;
        });
    Outcome total = new Outcome(routing);
    Arrays.stream(parts).forEach(total::add);
    addCrowding(total, scales);
    return total;
  }

  /** One thread's work on some destinations. */
  private final class Pass implements OptimalStrategy.Loads {
    final Outcome outcome = new Outcome(routing);
    private final OptimalStrategy strategy;
    private final double[] scales;
    private final boolean estimates;

    /** What a rider to the destination at hand saves on falling back, on average. */
    private double surplus;

    Pass(OptimalStrategy strategy, double[] scales, boolean estimates) {
      this.strategy = strategy;
      this.scales = scales;
      this.estimates = estimates;
    }

    void assign(int destination) {
      int first = groups.firstGroups[destination];
      int end = groups.firstGroups[destination + 1];
      double radius = 0;
      for (int group = first; group < end; group++) {
        radius = Math.max(radius, groups.classes[group].dearestFallback());
      }
      strategy.solve(groups.classes[first].groups.get(0).destination(), radius);
      boolean loaded = estimates || routing.resources.length > 0;
      double riders = 0;
      double saved = 0;
      for (int group = first; group < end; group++) {
        Classes classes = groups.classes[group];
        int origin = classes.groups.get(0).origin();
        int last = classes.lastToRide(strategy.least(origin));
        outcome.cost += classes.demand * groups.fallbackCosts[group];
        if (last >= 0) {
          double cost = classes.cost(last, strategy.least(origin));
          saved += classes.demand * (groups.fallbackCosts[group] - cost);
          riders += classes.demand * classes.riders(last);
          strategy.depart(origin, loaded ? classes.demand * classes.riders(last) : 0);
        }
      }
      outcome.cost -= saved;
      if (loaded && riders > 0) {
        surplus = Math.max(Double.MIN_NORMAL, saved / riders);
        strategy.load(this);
      }
    }

    @Override
    public void add(int arc, double travelers, double combinedWait) {
      if (routing.arcResources[arc] != NONE) {
        outcome.loads[routing.arcResources[arc]] += travelers;
      }
      if (estimates && combinedWait > 0) {
        estimate(arc, travelers, combinedWait);
      }
    }

    /** Holds all else in the strategy, so it knows no other stop that riders would walk to. */
    private void estimate(int arc, double boardings, double combinedWait) {
      int service = services[arc];
      Decision line = network.decisionOf(service);
      double gain =
          strategy.least(network.graph().tail(arc))
              - strategy.least(network.graph().head(arc))
              - routing.arcCosts[arc];
      double share = combinedWait * scales[service] / waitCosts[arc];
      double waiting = boardings / share;
      outcome.savings[line.index()] += boardings * gain;
      outcome.closings[line.index()] += waiting * change(gain, -share);
      for (int other = line.firstService(); other < line.endService(); other++) {
        double growth = frequencies[other] / (frequencies[service] * scales[service]) - 1;
        outcome.changes[other] += waiting * change(gain, growth * share);
      }
    }

    /** For each who waits, as the stop's frequency grows by a share. Losers can fall back. */
    private double change(double gain, double growth) {
      double change = -gain * growth / Math.max(Double.MIN_NORMAL, 1 + growth);
      return change <= 0 ? change : surplus - surplus / (1 + change / surplus);
    }
  }

  /** A line's links are full of the same riders, so only its fullest counts. */
  private void addCrowding(Outcome outcome, double[] scales) {
    double[] fullness = new double[routing.serviceCount()];
    double[] riders = new double[fullness.length];
    for (int resource = 0; resource < outcome.loads.length; resource++) {
      Arc arc = routing.resources[resource];
      double load = outcome.loads[resource];
      if (load > 0 && arc.kind() == Arc.Kind.TRANSIT) {
        double full = load / (arc.capacity() * scales[arc.service()]);
        if (full > fullness[arc.service()]) {
          fullness[arc.service()] = full;
          riders[arc.service()] = load;
        }
      }
    }
    for (int service = 0; service < riders.length; service++) {
      if (riders[service] > 0) {
        addCrowding(outcome, service, scales[service], riders[service], fullness[service]);
      }
    }
  }

  private void addCrowding(
      Outcome outcome, int service, double scale, double riders, double fullness) {
    double stake = STRATEGIES.crowdingCost() * meanFallback * riders;
    double excess = Math.max(0, 1 - 1 / fullness);
    Decision line = network.decisionOf(service);
    outcome.cost += stake * excess * excess;
    outcome.closings[line.index()] -= stake * excess * excess;
    outcome.savings[line.index()] += 2 * stake * excess * (1 - excess);
    for (int other = line.firstService(); other < line.endService(); other++) {
      if (frequencies[service] > 0) {
        double growth = frequencies[other] / (frequencies[service] * scale);
        // Where lines share a stop, a line's riders fall with its frequency.
        double left = Math.max(0, 1 - Math.sqrt(growth) / fullness);
        outcome.changes[other] += stake * (left * left - excess * excess);
      }
    }
  }
}
