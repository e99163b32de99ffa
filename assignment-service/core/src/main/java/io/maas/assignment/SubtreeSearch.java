package io.maas.assignment;

import static io.maas.assignment.parameters.BoundParameters.BOUND;

import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.model.tree.Brancher;
import io.maas.model.tree.PseudoCosts;
import io.maas.v1.Branch;
import io.maas.v1.BranchOutcome;
import io.maas.v1.BranchReply;
import io.maas.v1.FoundDesign;
import io.maas.v1.Subtrees;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.LongPredicate;

/**
 * One time slice of branch and bound below the branches of a request, as in ParaSCIP (Shinano and
 * others, 2012). Its reply tells what became of each, for the orchestrator to replay.
 */
final class SubtreeSearch {
  private final Subtrees subtrees;
  private final Brancher brancher;
  private final PriorityQueue<Branch> open = new PriorityQueue<>(Brancher.BEST_FIRST);

  /** How every branch is to be bounded, with the cutoff as it falls. */
  private final Branch.Builder terms;

  private final BranchReply.Builder reply;

  /** An integral branch of the stable tree ends the slice, as its fares may lower the cutoff. */
  private boolean awaitsFares;

  SubtreeSearch(Network network, Branch request, LongPredicate hasEndState) {
    subtrees = request.getSubtrees();
    AtomicLong ids = new AtomicLong(subtrees.getFirstId());
    brancher =
        new Brancher(
            network,
            new PseudoCosts(network, subtrees),
            request.getStopWhenWhole(),
            ids::getAndIncrement);
    terms = request.toBuilder().clearSubtrees();
    reply = BranchReply.newBuilder().setId(request.getId());
    open.add(shifted(terms.build(), -subtrees.getIdOffset()).build());
    double cold = BOUND.coldShare() * subtrees.getBranchesCount();
    for (Branch root : subtrees.getBranchesList()) {
      if (hasEndState.test(root.getParentId() + subtrees.getIdOffset()) || cold-- > 0) {
        open.add(root);
      }
    }
  }

  /** Bounds at least one branch. */
  BranchReply run(BiFunction<Branch, StopSignal, BranchReply> bounder, StopSignal stop) {
    StopSignal over = stop.or(StopSignal.after(subtrees.getSeconds()));
    do {
      Branch branch = open.remove();
      take(branch, bounder.apply(request(branch), stop));
    } while (!open.isEmpty()
        && open.element().getBound() < terms.getCutoff()
        && (!subtrees.hasMaxBound() || open.element().getBound() <= subtrees.getMaxBound())
        && reply.getOutcomesCount() < subtrees.getMaxBranches()
        && !awaitsFares
        && !over.isRaised());
    return reply.build();
  }

  private Branch request(Branch branch) {
    return shifted(branch, subtrees.getIdOffset())
        .setRelaxation(terms.getRelaxation())
        .setCutoff(terms.getCutoff())
        .setIncumbentCost(terms.getIncumbentCost())
        .setIncumbent(terms.getIncumbent())
        .setGap(terms.getGap())
        .setThreads(terms.getThreads())
        .setStopWhenWhole(terms.getStopWhenWhole())
        .build();
  }

  private void take(Branch branch, BranchReply bounded) {
    reply.setSeconds(reply.getSeconds() + bounded.getSeconds());
    for (FoundDesign found : bounded.getDesignsList()) {
      awaitsFares |= terms.getStopWhenWhole() && found.getWhole();
      if (found.getCost() < terms.getIncumbentCost()) {
        reply.addDesigns(found);
        lowerCutoff(found);
      }
    }
    BranchOutcome.Builder outcome =
        brancher.outcome(branch, bounded, terms.getCutoff()).toBuilder();
    open.addAll(outcome.getChildrenList());
    // A warm start is a hundred times the rest, and the end state that it stands for stays here.
    outcome.getChildrenBuilderList().forEach(Branch.Builder::clearWarmStart);
    reply.addOutcomes(outcome);
  }

  private void lowerCutoff(FoundDesign found) {
    if (!terms.getStopWhenWhole()) {
      terms
          .setIncumbent(found.getServices())
          .setIncumbentCost(found.getCost())
          .setCutoff(Math.min(terms.getCutoff(), found.getCost() * (1 - terms.getGap())));
    }
  }

  private static Branch.Builder shifted(Branch branch, long offset) {
    return branch.toBuilder()
        .setId(branch.getId() + offset)
        .setParentId(branch.getParentId() == 0 ? 0 : branch.getParentId() + offset);
  }
}
