package io.maas.model;

import io.maas.v1.BranchLimits;
import io.maas.v1.Scenario;
import java.util.BitSet;
import java.util.List;

/**
 * A scenario expanded with one arc for each option of a link and one layer for each fleet size.
 *
 * <p>Everything is numbered in the order of its id, so the same market gives the same numbers in
 * every process, whatever the order of its rows. A group's opt-out arc is its {@link
 * TravelerGroup#optOutCost()}.
 *
 * @param nodeIds by node; a zone's node in a layer has the id of the node that it serves
 * @param operators the ids of transit and on-demand operators alike
 * @param pins what the scenario settles in advance
 * @param limits in the scenario's order
 */
public record Network(
    Scenario scenario,
    List<String> nodeIds,
    List<String> operators,
    List<Arc> arcs,
    List<Service> services,
    List<Decision> decisions,
    List<TravelerGroup> groups,
    Graph graph,
    BranchLimits pins,
    List<DesignLimit> limits) {

  /** Stands for an index where there is no such thing. */
  public static final int NONE = -1;

  /** A network without limits. */
  public Network(
      Scenario scenario,
      List<String> nodeIds,
      List<String> operators,
      List<Arc> arcs,
      List<Service> services,
      List<Decision> decisions,
      List<TravelerGroup> groups,
      Graph graph,
      BranchLimits pins) {
    this(scenario, nodeIds, operators, arcs, services, decisions, groups, graph, pins, List.of());
  }

  public Network withPins(BranchLimits fixings) {
    return new Network(
        scenario, nodeIds, operators, arcs, services, decisions, groups, graph, fixings, limits);
  }

  public Network withLimits(List<DesignLimit> others) {
    return new Network(
        scenario, nodeIds, operators, arcs, services, decisions, groups, graph, pins, others);
  }

  /** A design's variables are its services, followed by its fleets' layers. */
  public int variableCount() {
    return services.size()
        + decisions.stream().filter(Decision::hasLayers).mapToInt(Decision::options).sum();
  }

  /** By variable. */
  public double[] fixedCosts() {
    double[] costs = new double[variableCount()];
    services.forEach(service -> costs[service.index()] = service.cost());
    for (Decision decision : decisions) {
      for (int option = 0; decision.hasLayers() && option < decision.options(); option++) {
        costs[decision.layer(option)] = decision.layerCost(option);
      }
    }
    return costs;
  }

  public boolean keepsLimits(Design design) {
    if (limits.isEmpty()) {
      return true;
    }
    BitSet variables = design.variables(this);
    return limits.stream().allMatch(limit -> limit.admits(limit.use(variables)));
  }

  /** Whether any arc is a common line, so that travelers follow strategies and not paths. */
  public boolean hasCommonLines() {
    return arcs.stream().anyMatch(Arc::isCommonLine);
  }

  public Arc arc(int index) {
    return arcs.get(index);
  }

  public Service service(int index) {
    return services.get(index);
  }

  public TravelerGroup group(int index) {
    return groups.get(index);
  }

  public Decision decisionOf(int service) {
    return decisions.get(service(service).decision());
  }

  public int siteCount() {
    return decisions.stream().mapToInt(Decision::sites).sum();
  }

  public double totalDemand() {
    return groups.stream().mapToDouble(TravelerGroup::demand).sum();
  }

  /** The design that opens just the services that the given paths use. */
  public Design usedBy(List<PathFlow> paths) {
    BitSet used = new BitSet();
    for (PathFlow path : paths) {
      path.arcs().stream().filter(a -> a.service() != NONE).forEach(a -> used.set(a.service()));
    }
    return Design.of(used);
  }

  @Override
  public String toString() {
    return "Network[%d nodes, %d arcs, %d groups]"
        .formatted(nodeIds.size(), arcs.size(), groups.size());
  }
}
