package io.maas.pricing;

import io.maas.model.Flows;
import io.maas.model.Graph;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.v1.Matching;
import io.maas.v1.Result;
import java.util.List;

/**
 * Prices the matchings of one network: the least subsidy (L3), and with it the stable outcomes that
 * are best for travelers and for operators (L2). Thread-safe; the same flows give the same result.
 */
public final class Pricing {
  private final Network network;
  private final Graph reversed;

  public Pricing(Network network) {
    this.network = network;
    reversed = network.graph().reversed();
  }

  /**
   * A result that lacks only what a search knows: its status, bound, gap, other designs, statistics
   * and verification.
   *
   * @throws NoStableOutcomeException if an operator with costs has no riders, or if no fare can
   *     keep those who opt out of a barred group off the network
   * @throws java.util.concurrent.CancellationException once told to stop
   */
  public Result price(Flows flows, StopSignal stop) {
    stop.throwIfRaised();
    Operation operation = new Operation(network, flows);
    List<Cohort> cohorts = Cohort.of(operation);
    Subsidies subsidies;
    double[] sellerFares;
    double[] buyerFares;
    try (StabilityProgram program = new StabilityProgram(operation, cohorts, reversed, stop)) {
      subsidies = program.fixLeastSubsidies();
      buyerFares = program.leastRevenue(operation.fareArcs());
      sellerFares = program.mostRevenue(operation.fareArcs());
    }
    Outcomes outcomes = new Outcomes(operation, cohorts, subsidies);
    Matching matching = Matchings.toMessage(network, flows, outcomes::subsidy);
    double matchingCost = flows.matchingCost(network);
    double subsidy = outcomes.totalSubsidy();
    Accounts accounts = new Accounts(operation);
    return Result.newBuilder()
        .setName(network.scenario().getName())
        .setObjective(matchingCost + subsidy)
        .setMatchingCost(matchingCost)
        .setSubsidy(subsidy)
        .setTotals(accounts.totals())
        .addAllOpenLinks(matching.getOpenLinksList())
        .addAllFleets(matching.getFleetsList())
        .addAllPaths(matching.getPathsList())
        .addAllBarred(matching.getBarredList())
        .setBuyerOptimal(outcomes.at(buyerFares))
        .setSellerOptimal(outcomes.at(sellerFares))
        .addAllOperators(accounts.operators(buyerFares, sellerFares))
        .addAllGroups(accounts.groups())
        .addAllLinkLoads(accounts.linkLoads())
        .addAllZoneLoads(accounts.zoneLoads())
        .addAllNotes(
            flows.paths().isEmpty() ? List.of(EmptyMarket.explain(network, stop)) : List.of())
        .build();
  }
}
