package io.maas.pricing;

import io.maas.model.FareBasis;
import io.maas.model.Flows;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.pricing.market.Market;
import io.maas.pricing.market.Operation;
import io.maas.pricing.market.PreferredFares;
import io.maas.pricing.market.Rules;
import io.maas.pricing.market.SwitchGraph;
import io.maas.pricing.result.Accounts;
import io.maas.pricing.result.EmptyMarket;
import io.maas.pricing.result.Outcomes;
import io.maas.pricing.result.Publication;
import io.maas.pricing.result.Ranges;
import io.maas.pricing.result.ServiceNotes;
import io.maas.pricing.result.UnprovenNotes;
import io.maas.pricing.stability.StabilityProgram;
import io.maas.pricing.stability.Vertices;
import io.maas.v1.Matching;
import io.maas.v1.Policy;
import io.maas.v1.PolicyCost;
import io.maas.v1.Result;
import io.maas.v1.Unproven;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Prices the matchings of one network under its policy: the least subsidy (L3), and with it the
 * stable outcomes that are best for travelers and for operators (L2). Thread-safe; the same flows
 * give the same result.
 */
public final class Pricing {
  private final Network network;
  private final Rules rules;
  private final FareBasis basis;
  private final SwitchGraph graph;

  public Pricing(Network network) {
    this(network, network.scenario().getPolicy(), new FareBasis(network));
  }

  private Pricing(Network network, Policy policy, FareBasis basis) {
    this.network = network;
    this.basis = basis;
    rules = new Rules(network, policy);
    graph = new SwitchGraph(network, rules, basis);
  }

  /**
   * A result that lacks what {@link #publish} adds, and what a search knows: its status, bound,
   * gap, other designs, statistics and verification.
   *
   * @throws NoStableOutcomeException if an operator with costs has no riders and no pin, or if no
   *     fare can keep those who opt out of a barred group off the network
   * @throws CancellationException once told to stop
   */
  public Result price(Flows flows, StopSignal stop) {
    stop.throwIfRaised();
    Market market = market(flows);
    try (StabilityProgram program = new StabilityProgram(market, stop)) {
      Outcomes outcomes = new Outcomes(market, program.fixLeastSubsidies());
      return priced(market, outcomes, program.vertices(), stop).build();
    }
  }

  /** Like {@link #publish(Flows, double, StopSignal, StopSignal)}, without a deadline. */
  public Result publish(Flows flows, double split, StopSignal stop) {
    return publish(flows, split, stop, StopSignal.NEVER);
  }

  /**
   * What {@link #price} gives, and the outcome to publish with its settlements, reasons and equity,
   * the operators' ranges, and the policy's cost. The last two are left out, with a note, if it is
   * told to stop when only they are missing.
   *
   * @param split from 0 for the buyer-optimal outcome to 1 for the seller-optimal one
   * @param deadline from then on it settles for the stable answer that it has, and says what that
   *     leaves unproven
   * @throws NoStableOutcomeException as {@link #price} does
   * @throws CancellationException once told to stop
   */
  public Result publish(Flows flows, double split, StopSignal stop, StopSignal deadline) {
    if (!(split >= 0 && split <= 1)) {
      throw new IllegalArgumentException("The split must be from 0 to 1, not " + split + ".");
    }
    stop.throwIfRaised();
    Market market = market(flows);
    try (StabilityProgram program = new StabilityProgram(market, stop, deadline)) {
      Outcomes outcomes = new Outcomes(market, program.fixLeastSubsidies());
      Vertices vertices = program.vertices();
      Result.Builder result = priced(market, outcomes, vertices, stop).setSplit(split);
      Unproven.Builder unproven = vertices.unproven().toBuilder();
      if (program.unprovenSubsidy() > 0) {
        unproven.setSubsidyLowerBound(Math.max(0, result.getSubsidy() - program.unprovenSubsidy()));
      }
      unproven.setPolicyCost(!addPolicyCost(flows, result, stop.or(deadline)));
      unproven.addAllRanges(new Ranges(market, program, vertices).addTo(result));
      // Last, so that no proof goes short of time for it.
      Vertices even = program.nearest(vertices, new PreferredFares(market, basis));
      if (!even.equals(vertices)) {
        restate(result, market, outcomes, even);
      }
      new Publication(market, program.sale(even.mix(split))).addTo(result);
      result.addAllNotes(ServiceNotes.of(network.scenario(), result));
      UnprovenNotes.addTo(result, unproven.build());
      return result.build();
    }
  }

  /** Puts in vertices with the same totals, which operators may share differently. */
  private static void restate(
      Result.Builder result, Market market, Outcomes outcomes, Vertices vertices) {
    result
        .setBuyerOptimal(outcomes.at(vertices.buyerOptimal()))
        .setSellerOptimal(outcomes.at(vertices.sellerOptimal()));
    for (int operator = 0; operator < result.getOperatorsCount(); operator++) {
      result
          .getOperatorsBuilder(operator)
          .setBuyerOptimalRevenue(market.revenue(operator, vertices.buyerOptimal()))
          .setSellerOptimalRevenue(market.revenue(operator, vertices.sellerOptimal()));
    }
  }

  Market market(Flows flows) {
    return Market.of(new Operation(network, rules, flows), basis, graph);
  }

  private Result.Builder priced(
      Market market, Outcomes outcomes, Vertices vertices, StopSignal stop) {
    Flows flows = market.flows();
    Matching matching = Matchings.toMessage(network, flows, outcomes::subsidy);
    double matchingCost = flows.matchingCost(network);
    double subsidy = outcomes.totalSubsidy();
    Accounts accounts = new Accounts(market);
    Result.Builder result =
        Result.newBuilder()
            .setName(network.scenario().getName())
            .setObjective(matchingCost + subsidy)
            .setMatchingCost(matchingCost)
            .setSubsidy(subsidy)
            .setTotals(accounts.totals())
            .addAllOpenLinks(matching.getOpenLinksList())
            .addAllFleets(matching.getFleetsList())
            .addAllPaths(matching.getPathsList())
            .addAllBarred(matching.getBarredList())
            .setBuyerOptimal(outcomes.at(vertices.buyerOptimal()))
            .setSellerOptimal(outcomes.at(vertices.sellerOptimal()))
            .addAllGrants(market.breakEven().grants())
            .addAllOperators(accounts.operators(vertices))
            .addAllGroups(accounts.groups())
            .addAllLinkLoads(accounts.linkLoads())
            .addAllZoneLoads(accounts.zoneLoads())
            .addAllFleetLoads(accounts.fleetLoads())
            .addAllNotes(
                flows.paths().isEmpty() ? List.of(EmptyMarket.explain(network, stop)) : List.of());
    return accounts.withDeficitAndLimits(result);
  }

  /** Returns false if it was told to stop first. */
  private boolean addPolicyCost(Flows flows, Result.Builder result, StopSignal stop) {
    if (!network.scenario().hasPolicy() || stop.isRaised()) {
      return !network.scenario().hasPolicy();
    }
    Market free = new Pricing(network, Policy.getDefaultInstance(), basis).market(flows);
    try (StabilityProgram program = new StabilityProgram(free, stop)) {
      double subsidy = new Outcomes(free, program.fixLeastSubsidies()).totalSubsidy();
      result.setPolicyCost(
          PolicyCost.newBuilder()
              .setSubsidyWithoutPolicy(subsidy)
              .setAddedSubsidy(result.getSubsidy() - subsidy));
    } catch (NoStableOutcomeException e) {
      result.addNotes(
          "The policy has no cost to show: only its tariffs make these flows stable, by keeping"
              + " barred groups off links and rides that would otherwise have no fare.");
    } catch (CancellationException stopped) {
      return false;
    }
    return true;
  }
}
