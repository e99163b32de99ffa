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
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The verifier's own reading of a scenario's policy (docs/fares.md). No policy binds nobody. */
public final class Rules {
  private final Policy policy;
  private final String currency;
  private final Map<String, OperatorPolicy> operators = new HashMap<>();
  private final Map<String, Double> floors = new HashMap<>();
  private final Map<String, TransitLink> links = new HashMap<>();

  /** The operators that state a length anywhere. */
  private final Set<String> measured = new HashSet<>();

  /** The operators that post a fare anywhere. */
  private final Set<String> posting = new HashSet<>();

  Rules(Scenario scenario) {
    policy = scenario.getPolicy();
    currency = scenario.getStudy().getCurrency();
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
    return chargesDistance(operator) || rule(operator) == FareRule.FARE_RULE_FLAT;
  }

  boolean chargesDistance(String operator) {
    return rule(operator) == FareRule.FARE_RULE_DISTANCE;
  }

  private FareRule rule(String operator) {
    FareRule own = of(operator).getFareRule();
    return own == FareRule.FARE_RULE_UNSPECIFIED && !postsFares(operator) && !operator.isEmpty()
        ? policy.getFareRule()
        : own;
  }

  /** What rounded fares are whole multiples of. */
  public double step() {
    if (policy.hasFareStep()) {
      return policy.getFareStep();
    }
    int decimals =
        Currency.getAvailableCurrencies().stream()
            .filter(known -> known.getCurrencyCode().equals(currency))
            .map(Currency::getDefaultFractionDigits)
            .filter(digits -> digits >= 0)
            .findAny()
            .orElse(2);
    return 1 / Math.pow(10, decimals);
  }

  /** Whether an operator's fares are among those to round. */
  public boolean rounds(String operator) {
    return hasTariff(operator) || (policy.hasFareStep() && !postsFares(operator));
  }

  /** Infinite without a cap. */
  public double maxFare(String operator) {
    return of(operator).hasMaxFare() ? of(operator).getMaxFare() : Double.POSITIVE_INFINITY;
  }

  /** What an operator with this cost must end up with. */
  double required(String operator, double cost) {
    return cost * (1 + of(operator).getMinMargin());
  }

  /** Posted fares bear none, unless the policy says so. */
  public double afterCommission(String operator, double fares) {
    boolean spared = postsFares(operator) && !policy.getCommissionOnPostedFares();
    return spared ? fares : (1 - policy.getCommission()) * fares;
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
      case RIDE ->
          Objects.requireNonNull(edge.layer()).postedRate() * edge.travelCost()
              + edge.layer().rideFares().getOrDefault(edge.index(), 0.0);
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
