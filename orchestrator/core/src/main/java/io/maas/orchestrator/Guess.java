package io.maas.orchestrator;

/**
 * A change to a priced answer that may lower its objective.
 *
 * @param leastCost its matching cost is unlikely to be lower
 * @param promise the score that it would have if it worked out as hoped
 * @param parentScore the score of the answer that it changes
 * @see Settings#score
 */
record Guess(Proposal proposal, double leastCost, double promise, double parentScore) {}
