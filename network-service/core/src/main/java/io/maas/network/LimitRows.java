package io.maas.network;

import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.DesignLimit;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.Measure;
import io.maas.v1.OperatorZone;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the limits of a valid scenario into rows over its design's variables. */
public final class LimitRows {

  private final Network network;
  private final Pins ids;

  /** By variable. */
  private final double[] costs;

  private final double[] vehicles;

  private LimitRows(Network network) {
    this.network = network;
    ids = new Pins(network);
    costs = network.fixedCosts();
    vehicles = new double[costs.length];
    for (TransitLink link : network.scenario().getTransitLinksList()) {
      for (int option = 0; option < link.getOptionsCount(); option++) {
        vehicles[ids.ofLink(link.getId()).service(option, 0)] +=
            link.getOptions(option).getVehicles();
      }
    }
    for (Decision fleet : network.decisions()) {
      for (int option = 0; fleet.hasLayers() && option < fleet.options(); option++) {
        vehicles[fleet.layer(option)] = fleet.fleetSizes().get(option);
      }
    }
  }

  static List<DesignLimit> of(Network network, List<Limit> limits) {
    return limits.isEmpty() ? List.of() : limits.stream().map(new LimitRows(network)::row).toList();
  }

  /** What today's network takes of a limit, which need not be one of the scenario's. */
  public static double useToday(Scenario scenario, Limit limit) {
    Network network = TodaysAssignment.network(scenario.toBuilder().clearLimits().addLimits(limit));
    Design today = new Restrictions(network).nearest(Design.NOTHING);
    return network.limits().get(0).use(today.variables(network));
  }

  static boolean hasSelection(Limit limit) {
    return limit.getOperatorsCount()
            + limit.getLinesCount()
            + limit.getLinksCount()
            + limit.getZonesCount()
        > 0;
  }

  private DesignLimit row(Limit limit) {
    Map<Integer, Double> weights = new TreeMap<>();
    BitSet counted = new BitSet();
    if (limit.getMeasure() == Measure.MEASURE_TERMS) {
      for (LimitTerm term : limit.getTermsList()) {
        Decision line = term.hasLine() ? ids.ofLine(term.getLine()) : ids.ofLink(term.getLink());
        weights.merge(line.service(term.getOption(), 0), term.getWeight(), Double::sum);
      }
      weights.values().removeIf(weight -> weight == 0);
      weights.keySet().forEach(service -> counted.set(network.service(service).decision()));
    } else {
      addSelection(limit, weights, counted);
    }
    return new DesignLimit(
        limit.getName(),
        limit.hasAtLeast() ? limit.getAtLeast() : Double.NEGATIVE_INFINITY,
        limit.hasAtMost() ? limit.getAtMost() : Double.POSITIVE_INFINITY,
        weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
        weights.values().stream().mapToDouble(Double::doubleValue).toArray(),
        counted.stream().mapToObj(network.decisions()::get).toList());
  }

  /** Gathers the weights by variable, and the decisions that have any. */
  private void addSelection(Limit limit, Map<Integer, Double> terms, BitSet counted) {
    boolean everything = !hasSelection(limit);
    BitSet whole = new BitSet();
    limit.getLinesList().forEach(line -> whole.set(ids.ofLine(line).index()));
    limit.getLinksList().forEach(link -> whole.set(ids.ofLink(link).index()));
    BitSet zones = new BitSet();
    for (OperatorZone zone : limit.getZonesList()) {
      Decision fleet = ids.ofFleet(zone.getOperator());
      for (int site = 0; site < fleet.sites(); site++) {
        if (ids.zoneAt(fleet, site).equals(zone.getZone())) {
          zones.set(fleet.firstSite() + site);
        }
      }
    }
    for (Decision decision : network.decisions()) {
      boolean selected =
          everything
              || whole.get(decision.index())
              || limit.getOperatorsList().contains(network.operators().get(decision.operator()));
      int before = terms.size();
      for (int s = decision.firstService(); s < decision.endService(); s++) {
        if (selected || zones.get(network.service(s).site())) {
          addTerm(terms, limit.getMeasure(), s);
        }
      }
      for (int option = 0;
          selected && decision.hasLayers() && option < decision.options();
          option++) {
        addTerm(terms, limit.getMeasure(), decision.layer(option));
      }
      counted.set(decision.index(), terms.size() > before);
    }
  }

  private void addTerm(Map<Integer, Double> terms, Measure measure, int variable) {
    double weight =
        switch (measure) {
          case MEASURE_COST -> costs[variable];
          case MEASURE_VEHICLES -> vehicles[variable];
          default -> variable < network.services().size() ? 1 : 0;
        };
    if (weight > 0) {
      terms.put(variable, weight);
    }
  }
}
