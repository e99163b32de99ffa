package io.maas.pricing.lp;

import io.maas.model.util.Tuning;

/**
 * How the pricing LP is solved. {@link Tolerances} says how exactly.
 *
 * @param warmStartRows a smaller program is solved sooner than it is estimated
 * @param warmStartSteps first-order steps between two separations, which take about as long
 * @param warmStartRounds the most separations at estimated fares
 * @param settledGrowth those end once one multiplies the rows by less
 * @param rowsPerRound but not before there was one for so many rows, as the simplex slows with size
 * @param warmStartFreedom with so many fares free to move, each vertex and range is estimated too
 * @param vertexWeight the first primal weight for those, whose multipliers are larger than L3's
 * @param weightSmoothing how far a round moves the primal weight toward balance
 * @param reachFactor a row sits a round out if its room exceeds this many times the greatest move
 *     of a fare in the last
 * @param plainRounds cuts at the LP's own optimum end most programs within so many rounds
 * @param firstStep after those, the share of the way from the stable point to the LP's optimum at
 *     which cuts are first sought
 * @param proximity what it costs at first to move a fare by one unit from its center, in travelers
 * @param proximityDecay its factor each time that it turns out to have kept the optimum away
 * @param idleSolves a row that was slack in so many solves in a row leaves the LP solver
 * @param evenRounds the most separations in the search for even fares; most end within five
 * @param evenSize fares times rows; in a larger program that search is skipped
 * @param evenSellerSize the same for the seller-optimal fares, which take many times as long and
 *     have little room to move
 * @param baseSellerSize the same where the scenario has base fares, as a comparison gains by it
 * @param parallelWork origins times arcs; with less, other threads cost more than they save
 * @param parallelEntries the same for the coefficients of a first-order step
 */
public record PricingParameters(
    int warmStartRows,
    int warmStartSteps,
    int warmStartRounds,
    double settledGrowth,
    int rowsPerRound,
    int warmStartFreedom,
    double vertexWeight,
    double weightSmoothing,
    double reachFactor,
    int plainRounds,
    double firstStep,
    double proximity,
    double proximityDecay,
    int idleSolves,
    int evenRounds,
    int evenSize,
    int evenSellerSize,
    int baseSellerSize,
    int parallelWork,
    int parallelEntries) {
  public static final PricingParameters PRICING =
      Tuning.overridden(
          "pricing",
          new PricingParameters(
              /* warmStartRows= */ 500,
              /* warmStartSteps= */ 200,
              /* warmStartRounds= */ 60,
              /* settledGrowth= */ 1.01,
              /* rowsPerRound= */ 5_000,
              /* warmStartFreedom= */ 1_200,
              /* vertexWeight= */ 30,
              /* weightSmoothing= */ 0.2,
              /* reachFactor= */ 1,
              /* plainRounds= */ 6,
              /* firstStep= */ 0.15,
              /* proximity= */ 1e-3,
              /* proximityDecay= */ 0.03,
              /* idleSolves= */ 6,
              /* evenRounds= */ 20,
              /* evenSize= */ 40_000_000,
              /* evenSellerSize= */ 500_000,
              /* baseSellerSize= */ 15_000_000,
              /* parallelWork= */ 200_000,
              /* parallelEntries= */ 100_000));
}
