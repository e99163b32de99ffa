package io.maas.assignment.parameters;

import io.maas.model.util.Tuning;

/**
 * How the Lagrangian bound of a branch is computed.
 *
 * @param stepsPerRound primal-dual steps between path searches; more gain little, since the bound
 *     waits for new paths
 * @param minRounds on a branch, so that its estimate is not just its parent's
 * @param maxRounds on a branch; beyond them, branching raises the bound faster
 * @param rootRounds the root replies after this many, so that its progress shows
 * @param errorToCutoff branch once the estimate is below the cutoff, and its error within this many
 *     times the distance from bound to cutoff; the estimate settles rounds before the bound does
 * @param rootError the relative error at which to dive from the root, unless the gap is wider
 * @param rootGaps else it dives at this many times the gap, since the error overstates what is
 *     missing, and a cutoff tells exactly when to stop
 * @param integrality a design this near to whole numbers is taken for the relaxation's optimum
 * @param integralError the relative error to reach before a branch is called integral
 * @param reflection just short of the full 2, which would never damp an oscillation
 * @param weightSmoothing how far a round moves the primal weight toward the ratio of dual to primal
 *     movement
 * @param weightBias the share of that ratio to aim for; new paths evade calmer multipliers less, so
 *     the bound rises sooner
 * @param minWeight of the primal weight, in mean path costs; below it the bound stalls
 * @param maxWeight likewise; above it the shares stall
 * @param maxIdleRounds a path that has carried nobody for so long leaves its pool
 * @param inactiveSlack a linking constraint with this slack and no multiplier is left out of a
 *     round
 * @param activeLoad the share of its capacity from which a link without a multiplier joins a round
 * @param limitScale a limit's row against the travelers of what it counts; a larger one moves its
 *     multiplier faster, and the design more slowly
 * @param pathsPerThread with fewer, threads would mostly wait for one another
 * @param coldShare of the subtrees in a request, the most that a worker begins without the parent's
 *     end state; the others stay open for the worker that has it
 * @param warmStartMultipliers at up to 7 bytes each, so many keep a branch well within Kafka's 1
 *     MiB
 */
public record BoundParameters(
    int stepsPerRound,
    int minRounds,
    int maxRounds,
    int rootRounds,
    double errorToCutoff,
    double rootError,
    double rootGaps,
    double integrality,
    double integralError,
    double reflection,
    double weightSmoothing,
    double weightBias,
    double minWeight,
    double maxWeight,
    int maxIdleRounds,
    double inactiveSlack,
    double activeLoad,
    double limitScale,
    int pathsPerThread,
    double coldShare,
    int warmStartMultipliers) {
  public static final BoundParameters BOUND =
      Tuning.overridden(
          "bound",
          new BoundParameters(
              /* stepsPerRound= */ 30,
              /* minRounds= */ 2,
              /* maxRounds= */ 12,
              /* rootRounds= */ 10,
              /* errorToCutoff= */ 3,
              /* rootError= */ 1e-3,
              /* rootGaps= */ 1.3,
              /* integrality= */ 0.02,
              /* integralError= */ 1e-4,
              /* reflection= */ 1.9,
              /* weightSmoothing= */ 0.2,
              /* weightBias= */ 0.5,
              /* minWeight= */ 0.1,
              /* maxWeight= */ 100,
              /* maxIdleRounds= */ 10,
              /* inactiveSlack= */ 0.3,
              /* activeLoad= */ 0.8,
              /* limitScale= */ 0.25,
              /* pathsPerThread= */ 600,
              /* coldShare= */ 0.25,
              /* warmStartMultipliers= */ 60_000));
}
