package io.maas.pricing;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.v1.FareRule;
import io.maas.v1.Group;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.PayoffFloor;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A scenario's policy read word for word, for {@link EnumeratedProgram}. Rides are implied ones.
 */
record WrittenPolicy(Network network) {
  /** An operator's boarding fare, its rate, or its fare on one arc. */
  record Price(int operator, int arc) {
    static final int BOARDING = -1;
    static final int RATE = -2;
  }

  OperatorPolicy of(int operator) {
    return network.scenario().getPolicy().getOperatorsList().stream()
        .filter(rules -> rules.getOperator().equals(network.operators().get(operator)))
        .findAny()
        .orElse(OperatorPolicy.getDefaultInstance());
  }

  boolean posts(int operator) {
    String id = operator == Network.NONE ? "" : network.operators().get(operator);
    return network.scenario().getTransitLinksList().stream()
            .anyMatch(link -> link.getOperator().equals(id) && link.hasPostedFare())
        || network.scenario().getOnDemandOperatorsList().stream()
            .anyMatch(o -> o.getId().equals(id) && (o.hasPostedFare() || o.hasPostedRate()));
  }

  double operatorShare() {
    return 1 - network.scenario().getPolicy().getCommission();
  }

  double leastPayoff(TravelerGroup group) {
    Group row =
        network.scenario().getGroupsList().stream()
            .filter(candidate -> candidate.getId().equals(group.id()))
            .findAny()
            .orElseThrow();
    return network.scenario().getPolicy().getFloorsList().stream()
        .filter(floor -> floor.getSegment().equals(row.getSegment()))
        .mapToDouble(PayoffFloor::getMinPayoff)
        .reduce(group.utility() - group.optOutCost(), Math::max);
  }

  /** How many times each price is due at one position of a path. */
  Map<Price, Double> due(List<Arc> path, int position) {
    Arc arc = path.get(position);
    Map<Price, Double> due = new HashMap<>();
    if (!arc.takesFare() || posts(arc.operator())) {
      return due;
    }
    FareRule rule = of(arc.operator()).getFareRule();
    if (rule != FareRule.FARE_RULE_FLAT && rule != FareRule.FARE_RULE_DISTANCE) {
      return Map.of(new Price(arc.operator(), arc.index()), 1.0);
    }
    if (boards(path, position)) {
      due.put(new Price(arc.operator(), Price.BOARDING), 1.0);
    }
    if (rule == FareRule.FARE_RULE_DISTANCE && length(arc) > 0) {
      due.put(new Price(arc.operator(), Price.RATE), length(arc));
    }
    return due;
  }

  private boolean boards(List<Arc> path, int position) {
    Arc arc = path.get(position);
    if (arc.kind() == Arc.Kind.RIDE) {
      return path.get(position - 1).kind() != Arc.Kind.RIDE;
    }
    TransitLink link = link(arc);
    if (link.hasBoarding()) {
      return link.getBoarding();
    }
    return position == 0
        || link.getLine().isEmpty()
        || path.get(position - 1).kind() != Arc.Kind.TRANSIT
        || !link(path.get(position - 1)).getLine().equals(link.getLine());
  }

  private double length(Arc arc) {
    if (arc.kind() == Arc.Kind.RIDE) {
      return arc.travelCost();
    }
    TransitLink link = link(arc);
    if (network.scenario().getTransitLinksList().stream()
        .anyMatch(other -> other.hasLength() && other.getOperator().equals(link.getOperator()))) {
      return link.getLength();
    }
    boolean free =
        link.getOptionsList().stream().allMatch(o -> o.getOperatingCost() == 0 && !o.hasCapacity());
    return free && !link.getLine().isEmpty() ? 0 : link.getOptions(0).getTravelCost();
  }

  private TransitLink link(Arc arc) {
    return network.scenario().getTransitLinksList().stream()
        .filter(link -> link.getId().equals(arc.link()))
        .findAny()
        .orElseThrow();
  }
}
