package io.maas.reports.whatif;

import io.maas.model.ClassSums;
import io.maas.model.Published;
import io.maas.reports.plan.Plan;
import io.maas.v1.Fare;
import io.maas.v1.Grant;
import io.maas.v1.GroupService;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Outcome;
import io.maas.v1.Result;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * One result among several. Profits and payoffs are those of its published outcome.
 *
 * @param plan present if its scenario is at hand
 */
@API(status = API.Status.MAINTAINED)
public record Case(String label, Result result, Optional<Plan> plan) {
  /** Of a result that publishes no outcome: halfway between its two vertices. */
  private static final double DEFAULT_SPLIT = 0.5;

  public Case {
    result = ClassSums.of(Published.of(result));
  }

  /** Whether the result has the tables that a comparison reads. */
  public static boolean isComparable(Result result) {
    return result.hasTotals()
        && (result.getGroupsCount() > 0 || result.getPathsCount() == 0)
        && result.getGroupsList().stream().noneMatch(group -> group.getOrigin().isEmpty());
  }

  /**
   * Each case goes by its scenario's name, or keeps its label where that name does not tell it
   * apart.
   */
  public static List<Case> named(List<Case> cases) {
    List<String> names = cases.stream().map(one -> one.result().getName()).toList();
    return IntStream.range(0, cases.size())
        .mapToObj(
            i -> {
              String name = names.get(i);
              boolean telling = !name.isBlank() && names.indexOf(name) == names.lastIndexOf(name);
              return telling
                  ? new Case(name, cases.get(i).result(), cases.get(i).plan())
                  : cases.get(i);
            })
        .toList();
  }

  double split() {
    return result.hasPublished() ? result.getSplit() : DEFAULT_SPLIT;
  }

  /** By operator, whether it runs or not. */
  Map<String, OperatorOutcome> outcomes() {
    Map<String, Double> grants = new HashMap<>();
    for (Grant grant : result.getGrantsList()) {
      grants.put(grant.getOperator(), grant.getAmount());
    }
    Map<String, OperatorOutcome> outcomes = new LinkedHashMap<>();
    for (OperatorAccount account : result.getOperatorsList()) {
      double revenue =
          result.hasPublished()
              ? account.getPublishedRevenue()
              : (account.getBuyerOptimalRevenue() + account.getSellerOptimalRevenue()) / 2;
      double profit = revenue + grants.getOrDefault(account.getOperator(), 0.0) - account.getCost();
      outcomes.put(account.getOperator(), new OperatorOutcome(account, profit));
    }
    return outcomes;
  }

  /** The groups, summed by a key such as their segment. */
  <K> Map<K, Travelers> travelersBy(Function<GroupService, K> key) {
    Map<String, Double> payoffs = new HashMap<>();
    if (result.hasPublished()) {
      addPayoffs(result.getPublished(), 1, payoffs);
    } else {
      addPayoffs(result.getBuyerOptimal(), 1 - DEFAULT_SPLIT, payoffs);
      addPayoffs(result.getSellerOptimal(), DEFAULT_SPLIT, payoffs);
    }
    Map<K, Travelers> sums = new LinkedHashMap<>();
    for (GroupService group : result.getGroupsList()) {
      double payoff =
          group.getServed() * payoffs.getOrDefault(group.getGroup(), 0.0)
              + group.getUnserved() * group.getOptOutPayoff();
      Travelers travelers =
          new Travelers(group.getServed() + group.getUnserved(), group.getServed(), payoff);
      sums.merge(key.apply(group), travelers, Travelers::plus);
    }
    return sums;
  }

  Travelers everyone() {
    return travelersBy(group -> "").getOrDefault("", new Travelers(0, 0, 0));
  }

  private static void addPayoffs(Outcome outcome, double weight, Map<String, Double> payoffs) {
    outcome
        .getPayoffsList()
        .forEach(row -> payoffs.merge(row.getGroup(), weight * row.getPayoff(), Double::sum));
  }

  /** The fares paid on transit links; the rest of an outcome's revenue is on-demand. */
  double transitRevenue(Outcome outcome) {
    Map<String, Double> flows = new HashMap<>();
    result.getLinkLoadsList().forEach(load -> flows.put(load.getLink(), load.getFlow()));
    return outcome.getFaresList().stream()
        .filter(Fare::hasLink)
        .mapToDouble(fare -> fare.getFare() * flows.getOrDefault(fare.getLink(), 0.0))
        .sum();
  }
}
