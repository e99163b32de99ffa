package io.maas.assignment.parameters;

import io.maas.model.util.Tuning;

/**
 * How a market with common lines gets its bound and its first design.
 *
 * @param rootGaps the root ends at an error of this many times the gap; it has a good design
 *     already, and its own rounds raise the bound faster than branches do
 * @param diveError of the travelers' gain, the error at which the root ends where it has fleets or
 *     other lines too, which only a dive chooses
 * @param minWeight the least primal weight while common lines are free, in mean path costs
 * @param errorBalance there, the error of the constraints over that of the shares to aim for
 * @param countedWaits the waits of a trip that have their linking constraints by line, and not by
 *     stop; each costs the search a stage, and few trips have more
 * @param attractiveSets the most sets of lines that a stop's choice keeps from one line to the
 *     next; beyond them it gives a bound, which is a little lower
 * @param gradientSteps the assignments that find the lines their first frequencies
 * @param gradientPower a frequency grows by its saving over its cost, to this power; with a half, a
 *     lone line would reach its best at once, but lines that share a street move more slowly
 * @param leastFrequency the share of its lowest option from which a line can still grow back
 * @param crowdingCost in the search for frequencies, what an overfull link costs each of its
 *     riders, in mean fallback costs, times the square of the share who find no room
 * @param startRounds of the root, before that search tries single moves
 * @param firstDoubt the share of its effect on travelers by which a move's estimate is flattered
 * @param laterDoubt the same once it has been assigned, but other lines have moved since
 * @param movesPerProgram the most that are assigned before the integer program picks again
 * @param minMovePenalty the share of the money that it moves which a move costs after a failure
 * @param maxMovePenalty each further failure doubles it, up to this
 * @param maxAssignments in that search; they cost about as much as five rounds of the root
 */
public record StrategyParameters(
    double rootGaps,
    double diveError,
    double minWeight,
    double errorBalance,
    int countedWaits,
    int attractiveSets,
    int gradientSteps,
    double gradientPower,
    double leastFrequency,
    double crowdingCost,
    int startRounds,
    double firstDoubt,
    double laterDoubt,
    int movesPerProgram,
    double minMovePenalty,
    double maxMovePenalty,
    int maxAssignments) {
  public static final StrategyParameters STRATEGIES =
      Tuning.overridden(
          "strategies",
          new StrategyParameters(
              /* rootGaps= */ 0.2,
              /* diveError= */ 0.02,
              /* minWeight= */ 1e-3,
              /* errorBalance= */ 0.7,
              /* countedWaits= */ 2,
              /* attractiveSets= */ 64,
              /* gradientSteps= */ 40,
              /* gradientPower= */ 0.7,
              /* leastFrequency= */ 1e-3,
              /* crowdingCost= */ 0.1,
              /* startRounds= */ 2,
              /* firstDoubt= */ 0.3,
              /* laterDoubt= */ 0.05,
              /* movesPerProgram= */ 10,
              /* minMovePenalty= */ 0.02,
              /* maxMovePenalty= */ 1,
              /* maxAssignments= */ 250));
}
