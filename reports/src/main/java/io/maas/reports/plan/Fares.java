package io.maas.reports.plan;

import io.maas.v1.Fare;
import io.maas.v1.Outcome;
import io.maas.v1.Payoff;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fares and payoffs that a result publishes; without any, those halfway between its vertices.
 */
final class Fares {
  private final Map<String, Double> links = new HashMap<>();
  private final Map<List<String>, Double> rides = new HashMap<>();
  private final Map<String, Double> payoffs = new HashMap<>();

  Fares(Scenario scenario, Result result) {
    if (result.hasPublished()) {
      add(result.getPublished(), 1);
    } else {
      add(result.getBuyerOptimal(), 0.5);
      add(result.getSellerOptimal(), 0.5);
    }
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.hasPostedFare()) {
        links.put(link.getId(), link.getPostedFare());
      }
    }
  }

  private void add(Outcome outcome, double weight) {
    for (Fare fare : outcome.getFaresList()) {
      if (fare.hasLink()) {
        links.merge(fare.getLink(), weight * fare.getFare(), Double::sum);
      } else {
        List<String> ride = List.of(fare.getOperator(), fare.getFromNode(), fare.getToNode());
        rides.merge(ride, weight * fare.getFare(), Double::sum);
      }
    }
    for (Payoff payoff : outcome.getPayoffsList()) {
      payoffs.merge(payoff.getGroup(), weight * payoff.getPayoff(), Double::sum);
    }
  }

  double link(String id) {
    return links.getOrDefault(id, 0.0);
  }

  /** By its operator and ends. */
  double ride(List<String> ride) {
    return rides.getOrDefault(ride, 0.0);
  }

  double payoff(String group) {
    return payoffs.getOrDefault(group, 0.0);
  }
}
