package io.maas.studies.hold;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toMap;

import io.maas.model.FareTerms;
import io.maas.model.Network;
import io.maas.model.Published;
import io.maas.model.text.Numbers;
import io.maas.network.ValidScenario;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Group;
import io.maas.v1.GroupService;
import io.maas.v1.HeldOperator;
import io.maas.v1.HeldRiders;
import io.maas.v1.Hold;
import io.maas.v1.Leg;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A plan in another market: the scenario that holds it, and its accounts once that is solved. */
public final class HeldPlan {
  /** In money. Less is the solver's rounding. */
  private static final double NOTHING = 0.005;

  private final Scenario planned;
  private final Result plan;
  private final Scenario market;
  private final HeldServices services;
  private final Map<String, Offer> offers;

  /** Throws as {@link #check} does. */
  public HeldPlan(ValidScenario planned, Result result, ValidScenario market) {
    this.planned = planned.scenario();
    this.market = market.scenario();
    check(this.planned, result, this.market);
    plan = Published.of(result);
    services = new HeldServices(planned.network(), plan, market.network());
    offers = Offer.byGroup(plan, this.market);
  }

  /** Throws a {@link io.maas.network.input.BadInputException} unless the result can be held. */
  public static void check(Scenario planned, Result result, Scenario market) {
    Problems problems = new Problems();
    if (!result.hasPublished() || result.getStatus().getFallback() || result.hasHold()) {
      String complaint = "The result to hold is no plan with fares of its own.";
      throw problems.fatal(Problem.of(Kind.MISSING, complaint, "Name that of a finished solve."));
    }
    HeldServices.lacking(planned, result)
        .or(() -> HeldServices.lacking(market, result))
        .ifPresent(
            what ->
                problems.add(
                    Problem.of(
                        Kind.UNKNOWN_ID,
                        "The plan to hold runs " + what + ", which the scenario lacks.",
                        "Name the plan's own scenario, and edit only its demand and costs.")));
    problems.throwIfErrors();
  }

  /** Whether the scenario has all that the result runs. */
  public static boolean fits(Scenario scenario, Result result) {
    return HeldServices.lacking(scenario, result).isEmpty();
  }

  public ValidScenario scenario() {
    Network pinned = ValidScenario.of(services.scenario()).network();
    return ValidScenario.of(HeldSubsidies.added(pinned, plan, offers));
  }

  /** An answer to {@link #scenario}, with the accounts and their verdict. */
  public Result withAccounts(Result solved) {
    Map<String, List<Path>> rides = Offer.ridesByGroup(solved);
    Hold.Builder hold =
        Hold.newBuilder().addAllPairs(pairs(rides)).setPlannedPlatform(plan.getPlatform());
    hold.setRiders(hold.getPairsList().stream().mapToDouble(HeldRiders::getRiders).sum())
        .setPlannedRiders(
            hold.getPairsList().stream().mapToDouble(HeldRiders::getPlannedRiders).sum());
    Map<String, OperatorAccount> before =
        plan.getOperatorsList().stream().collect(toMap(OperatorAccount::getOperator, each -> each));
    FareTerms terms = FareTerms.of(planned);
    double commission = 0;
    for (OperatorAccount now : solved.getOperatorsList()) {
      if (now.getOperating()) {
        double kept = terms.commissionOf(now.getOperator()) * now.getPublishedRevenue();
        commission += kept;
        hold.addOperators(
            account(
                now,
                before.getOrDefault(now.getOperator(), OperatorAccount.getDefaultInstance()),
                now.getPublishedRevenue() - kept,
                now.getCost() + rideCosts(now.getOperator(), solved)));
      }
    }
    double subsidies =
        market.getGroupsList().stream()
            .map(Group::getId)
            .mapToDouble(
                id ->
                    offers.getOrDefault(id, Offer.NONE).subsidy()
                        * Offer.riders(rides.getOrDefault(id, List.of())))
            .sum();
    double grants = hold.getOperatorsList().stream().mapToDouble(HeldOperator::getGrant).sum();
    hold.getPlatformBuilder()
        .setCommission(commission)
        .setSubsidies(subsidies)
        .setGrants(grants)
        .setBalance(commission - subsidies - grants);
    // The solve's own notes speak of a design and of fares that it did not choose.
    return solved.toBuilder()
        .setHold(hold)
        .clearNotes()
        .addNotes(verdict(hold.getOperatorsList()))
        .addAllNotes(ignored())
        .build();
  }

  private static HeldOperator account(
      OperatorAccount now, OperatorAccount then, double revenue, double cost) {
    double grant = then.getPublishedGrant();
    double balance = revenue + grant - cost;
    double plannedBalance = then.getPublishedRevenue() + grant - then.getCost();
    return HeldOperator.newBuilder()
        .setOperator(now.getOperator())
        .setCoversCost(balance > -NOTHING)
        .setPlannedCoversCost(plannedBalance > -NOTHING)
        .setBalance(balance)
        .setPlannedBalance(plannedBalance)
        .setRiders(now.getRiders())
        .setPlannedRiders(then.getRiders())
        .setRevenue(revenue)
        .setPlannedRevenue(then.getPublishedRevenue())
        .setCost(cost)
        .setPlannedCost(then.getCost())
        .setGrant(grant)
        .build();
  }

  private double rideCosts(String operator, Result solved) {
    double rides = 0;
    for (Path path : solved.getPathsList()) {
      for (Leg leg : path.getLegsList()) {
        rides +=
            !leg.hasLink() && leg.getOperator().equals(operator)
                ? path.getFlow() * (leg.getZonesCount() - 1)
                : 0;
      }
    }
    return rides == 0 ? 0 : rides * services.rideCost(operator);
  }

  private List<HeldRiders> pairs(Map<String, List<Path>> rides) {
    Map<List<String>, HeldRiders.Builder> pairs = new LinkedHashMap<>();
    Function<List<String>, HeldRiders.Builder> blank =
        key ->
            HeldRiders.newBuilder()
                .setOrigin(key.get(0))
                .setDestination(key.get(1))
                .setSegment(key.get(2));
    Map<String, List<Path>> plannedRides = Offer.ridesByGroup(plan);
    for (GroupService group : plan.getGroupsList()) {
      HeldRiders.Builder pair =
          pairs.computeIfAbsent(
              List.of(group.getOrigin(), group.getDestination(), group.getSegment()), blank);
      pair.setPlannedRiders(
          pair.getPlannedRiders()
              + Offer.riders(plannedRides.getOrDefault(group.getGroup(), List.of())));
    }
    for (Group group : market.getGroupsList()) {
      HeldRiders.Builder pair =
          pairs.computeIfAbsent(
              List.of(group.getOrigin(), group.getDestination(), group.getSegment()), blank);
      pair.setRiders(pair.getRiders() + Offer.riders(rides.getOrDefault(group.getId(), List.of())));
    }
    return pairs.values().stream()
        .filter(pair -> pair.getRiders() + pair.getPlannedRiders() > 0)
        .map(HeldRiders.Builder::build)
        .toList();
  }

  private static String verdict(List<HeldOperator> operators) {
    List<String> sentences = new ArrayList<>();
    for (HeldOperator operator : operators) {
      if (!operator.getCoversCost()) {
        String name = quote(operator.getOperator());
        String shortfall = Numbers.amount(-operator.getBalance());
        sentences.add(
            operator.getPlannedCoversCost()
                ? "Operator %s no longer covers its cost: it is %s short."
                    .formatted(name, shortfall)
                : "Operator %s has a deficit of %s, where the plan has %s."
                    .formatted(name, shortfall, Numbers.amount(-operator.getPlannedBalance())));
      }
    }
    return "The plan's design and fares are held. "
        + (sentences.isEmpty() ? "Every operator covers its cost." : String.join(" ", sentences));
  }

  /** What the market says in vain. */
  private List<String> ignored() {
    List<String> parts = new ArrayList<>();
    if (!Set.copyOf(planned.getPinsList()).containsAll(market.getPinsList())
        || !Set.copyOf(planned.getLimitsList()).containsAll(market.getLimitsList())) {
      parts.add("pins and limits");
    }
    if (market.hasPolicy() && !market.getPolicy().equals(planned.getPolicy())) {
      parts.add("fare rules");
    }
    if (!offered(planned).containsAll(offered(market))) {
      parts.add("services, fleet sizes and posted fares");
    }
    return parts.stream()
        .map(
            part ->
                "The plan is held, so any other %s than its own have no effect.".formatted(part))
        .toList();
  }

  private static Set<List<Object>> offered(Scenario scenario) {
    Set<List<Object>> all = new HashSet<>();
    scenario
        .getTransitLinksList()
        .forEach(link -> all.add(List.of(link.getId(), link.getPostedFare())));
    scenario
        .getOnDemandOperatorsList()
        .forEach(
            fleet ->
                all.add(
                    List.of(
                        fleet.getId(),
                        fleet.getFleetSizesList(),
                        fleet.getPostedFare(),
                        fleet.getPostedRate())));
    return all;
  }
}
