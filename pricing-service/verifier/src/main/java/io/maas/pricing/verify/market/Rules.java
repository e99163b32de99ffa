package io.maas.pricing.verify.market;

import io.maas.pricing.verify.market.Edge.Kind;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.v1.FareRule;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.Policy;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The verifier's own reading of a scenario's policy (docs/fares.md). No policy binds nobody. */
public final class Rules {
  private final double commission;
  private final Map<String, OperatorPolicy> operators = new HashMap<>();
  private final Map<String, Double> floors = new HashMap<>();
  private final Map<String, TransitLink> links = new HashMap<>();

  /** The operators that state a length anywhere. */
  private final Set<String> measured = new HashSet<>();

  /** The operators that post a fare anywhere. */
  private final Set<String> posting = new HashSet<>();

  Rules(Scenario scenario) {
    Policy policy = scenario.getPolicy();
    commission = policy.getCommission();
    policy.getOperatorsList().forEach(entry -> operators.put(entry.getOperator(), entry));
    policy.getFloorsList().forEach(floor -> floors.put(floor.getSegment(), floor.getMinPayoff()));
    for (TransitLink link : scenario.getTransitLinksList()) {
      links.put(link.getId(), link);
      if (link.hasPostedFare()) {
        posting.add(link.getOperator());
      }
      if (link.hasLength()) {
        measured.add(link.getOperator());
      }
    }
    for (OnDemandOperator operator : scenario.getOnDemandOperatorsList()) {
      if (operator.hasPostedFare() || operator.hasPostedRate()) {
        posting.add(operator.getId());
      }
      if (operator.getRidesList().stream().anyMatch(Ride::hasLength)) {
        measured.add(operator.getId());
      }
    }
  }

  public boolean hasTariff(String operator) {
    return chargesDistance(operator) || of(operator).getFareRule() == FareRule.FARE_RULE_FLAT;
  }

  boolean chargesDistance(String operator) {
    return of(operator).getFareRule() == FareRule.FARE_RULE_DISTANCE;
  }

  /** Infinite without a cap. */
  public double maxFare(String operator) {
    return of(operator).hasMaxFare() ? of(operator).getMaxFare() : Double.POSITIVE_INFINITY;
  }

  /** What an operator with this cost must end up with. */
  double required(String operator, double cost) {
    return cost * (1 + of(operator).getMinMargin());
  }

  /** Posted fares bear none. */
  public double afterCommission(String operator, double fares) {
    return postsFares(operator) ? fares : (1 - commission) * fares;
  }

  public boolean postsFares(String operator) {
    return posting.contains(operator);
  }

  public double postedFare(Edge edge) {
    if (!postsFares(edge.operator())) {
      return 0;
    }
    return switch (edge.kind()) {
      case TRANSIT -> link(edge).getPostedFare();
      case ACCESS -> Objects.requireNonNull(edge.layer()).postedFare();
      case RIDE -> Objects.requireNonNull(edge.layer()).postedRate() * edge.travelCost();
      case WALK, EGRESS -> 0;
    };
  }

  /** Negative infinity without a floor. */
  public double floor(Travelers group) {
    return floors.getOrDefault(group.segment(), Double.NEGATIVE_INFINITY);
  }

  /** Whether a traveler boards at the arc. {@code previous} is null at the start of a path. */
  boolean boards(@Nullable Edge previous, Edge edge) {
    if (edge.kind() != Kind.TRANSIT) {
      return edge.kind() == Kind.ACCESS;
    } else if (link(edge).hasBoarding()) {
      return link(edge).getBoarding();
    }
    return previous == null || line(edge).isEmpty() || !line(edge).equals(line(previous));
  }

  /** Empty for anything but a link of a line. */
  String line(Edge edge) {
    return edge.kind() == Kind.TRANSIT ? link(edge).getLine() : "";
  }

  /** What a distance rate is multiplied by. */
  public double length(Edge edge) {
    if (measured.contains(edge.operator()) || !edge.takesFare()) {
      return edge.statedLength();
    } else if (edge.kind() == Kind.RIDE) {
      return edge.travelCost();
    }
    TransitLink link = link(edge);
    boolean vehicleMoves =
        link.getLine().isEmpty()
            || link.getOptionsList().stream()
                .anyMatch(option -> option.getOperatingCost() > 0 || option.hasCapacity());
    return vehicleMoves ? link.getOptions(0).getTravelCost() : 0;
  }

  private OperatorPolicy of(String operator) {
    return operators.getOrDefault(operator, OperatorPolicy.getDefaultInstance());
  }

  private TransitLink link(Edge edge) {
    return Objects.requireNonNull(links.get(edge.name()));
  }
}
