package io.maas.assignment.parameters;

import io.maas.model.util.Tuning;

/**
 * How dives and local search look for designs.
 *
 * @param diveSteps primal-dual steps in a round of a dive
 * @param roundsPerLevel between fixings; one would fix on paths that have not adapted
 * @param largeGroups from so many groups, path searches are most of a dive and change it little
 * @param levelsPerSearch a level then has one round, and only one in so many has a search
 * @param fixedShare the share of the fractional choices that a level fixes
 * @param minFixed fewer at a time would spend most of a dive on its least decisions
 * @param diveIntegrality a choice this near to one side counts as lying there
 * @param noise how far a randomized dive may misread an openness, so that no two end alike
 * @param roundUpFrom fractional services keep their riders if rounded up, so rounding leans that
 *     way
 * @param designSteps primal-dual steps in a round on a fixed design
 * @param designRounds the most rounds that judge one design
 * @param costSlack the share of the gap by which a design's reported cost may exceed its exact one
 * @param maxTrials the designs that one local search may judge before the tree goes on
 * @param agreement local search leaves a choice alone if the fractional design is this near to it
 * @param displacedShare a service that loses so many of its riders to a new one is tried closed
 * @param neighborhoodFrom a tree that bounds fewer branches ends sooner without neighborhood
 *     searches
 * @param neighborhoodSize the choices that a search around the incumbent leaves free
 * @param neighborhoodNodes the most branches of that search
 * @param neighborhoodRounds the most rounds on one of them
 * @param openBonus an open service counts as disputed by this much, so that some are always free
 * @param restartShare of explorations, those that start from a new dive and not from the incumbent
 * @param repairPenalty the share of the fixed cost that it moves which a repair pays for a change
 * @param swapTrials the pairs of flips that local search judges, once no single one keeps the
 *     limits and gains
 */
public record HeuristicParameters(
    int diveSteps,
    int roundsPerLevel,
    int largeGroups,
    int levelsPerSearch,
    double fixedShare,
    int minFixed,
    double diveIntegrality,
    double noise,
    double roundUpFrom,
    int designSteps,
    int designRounds,
    double costSlack,
    int maxTrials,
    double agreement,
    double displacedShare,
    int neighborhoodFrom,
    int neighborhoodSize,
    int neighborhoodNodes,
    int neighborhoodRounds,
    double openBonus,
    double restartShare,
    double repairPenalty,
    int swapTrials) {
  public static final HeuristicParameters HEURISTICS =
      Tuning.overridden(
          "heuristics",
          new HeuristicParameters(
              /* diveSteps= */ 30,
              /* roundsPerLevel= */ 2,
              /* largeGroups= */ 3_000,
              /* levelsPerSearch= */ 3,
              /* fixedShare= */ 0.34,
              /* minFixed= */ 3,
              /* diveIntegrality= */ 0.05,
              /* noise= */ 0.25,
              /* roundUpFrom= */ 0.3,
              /* designSteps= */ 40,
              /* designRounds= */ 6,
              /* costSlack= */ 0.03,
              /* maxTrials= */ 300,
              /* agreement= */ 0.03,
              /* displacedShare= */ 0.15,
              /* neighborhoodFrom= */ 350,
              /* neighborhoodSize= */ 50,
              /* neighborhoodNodes= */ 200,
              /* neighborhoodRounds= */ 3,
              /* openBonus= */ 0.05,
              /* restartShare= */ 0.5,
              /* repairPenalty= */ 0.3,
              /* swapTrials= */ 12));
}
