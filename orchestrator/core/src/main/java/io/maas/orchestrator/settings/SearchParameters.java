package io.maas.orchestrator.settings;

import io.maas.model.util.Tuning;

/**
 * How a search dives, shares its tree among workers, and tries to lower the subsidy.
 *
 * @param firstDiveInterval in branches; counting those, not time, lets a run repeat exactly
 * @param maxDiveInterval in branches
 * @param diveBackOff each interval is this many times the last, since late dives seldom pay
 * @param improveFrom the interval from which the incumbent gets a local search
 * @param exploreFrom the interval from which dives are randomized and end in local search
 * @param longDivesFrom the interval from which they last hundreds of branches
 * @param diveLength about how many branches a dive lasts, and so how much later its reply is
 *     applied
 * @param sliceSeconds a worker searches this long alone: many round trips, yet short enough that
 *     its cutoff stays fresh and other jobs get their turn
 * @param maxSubtrees the most open branches in one request
 * @param branchesPerSubtree how deep a slice may go, so that a narrow tree comes back soon to be
 *     shared
 * @param frontShare of the open branches, the best ones that workers may bound. A wider front lets
 *     them keep to their own, but the search may never need what they bound
 * @param stolenShare of the branches that a worker lacks for a full request, the share that it
 *     takes from others; each starts cold, at two or three times the cost, and its children do not
 * @param maxFailures a branch on which workers fail so often is given up, with its bound
 * @param pricingPerMatchingBranch the optional pricings that a branch allows; few while the bound
 *     is being proven
 * @param pricingPerStableBranch the same in the stable tree
 * @param fruitlessMoves after so many in a row, only moves whose estimated gain exceeds the gap are
 *     tried
 * @param maxMoves the moves that wait; the least promising are dropped
 * @param barredPaths the most subsidized paths for which bars are tried; each costs a few
 *     shortest-path trees
 * @param singleArcs a longer path is barred by whole services alone, as its travelers could just
 *     board later
 * @param overrunWeight how many times the subsidy beyond the budget counts in an answer's score
 */
public record SearchParameters(
    double firstDiveInterval,
    double maxDiveInterval,
    double diveBackOff,
    double improveFrom,
    double exploreFrom,
    double longDivesFrom,
    int diveLength,
    double sliceSeconds,
    int maxSubtrees,
    int branchesPerSubtree,
    double frontShare,
    double stolenShare,
    int maxFailures,
    double pricingPerMatchingBranch,
    double pricingPerStableBranch,
    int fruitlessMoves,
    int maxMoves,
    int barredPaths,
    int singleArcs,
    double overrunWeight) {
  public static final SearchParameters SEARCH =
      Tuning.overridden(
          "search",
          new SearchParameters(
              /* firstDiveInterval= */ 10,
              /* maxDiveInterval= */ 400,
              /* diveBackOff= */ 1.25,
              /* improveFrom= */ 12,
              /* exploreFrom= */ 15,
              /* longDivesFrom= */ 80,
              /* diveLength= */ 8,
              /* sliceSeconds= */ 0.5,
              /* maxSubtrees= */ 64,
              /* branchesPerSubtree= */ 4,
              /* frontShare= */ 0.15,
              /* stolenShare= */ 0.125,
              /* maxFailures= */ 3,
              /* pricingPerMatchingBranch= */ 0.04,
              /* pricingPerStableBranch= */ 1,
              /* fruitlessMoves= */ 150,
              /* maxMoves= */ 2_000,
              /* barredPaths= */ 64,
              /* singleArcs= */ 4,
              /* overrunWeight= */ 10));
}
