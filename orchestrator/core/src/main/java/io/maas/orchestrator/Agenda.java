package io.maas.orchestrator;

import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_NEW_BEST;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.Progress;
import io.maas.v1.SearchState;
import io.maas.v1.TreeState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a search does next, and takes in what came of it. It has no threads and calls
 * nobody.
 *
 * <p>A first tree finds the least matching cost (section 4.1) and proves the lower bound. If the
 * goal is stable and that answer needs subsidy, a second tree searches again below its objective
 * (section 4.2). That one gives up designs unproven, so its bounds are never reported.
 */
final class Agenda {
  /** In the stable tree, one piece of work in this many tries a neighbor of the best answer. */
  private static final int NEIGHBOR_TURN = 2;

  final Network network;
  final Journal journal;
  final Findings findings;

  private final Settings settings;
  private final Ledger.Room room;
  private final Proposals proposals = new Proposals();
  private final DiveSchedule dives = new DiveSchedule();
  private final Tree matchingTree;
  private @Nullable Tree stableTree;

  /** Where the stable tree's root starts: the matching root, before anything was fixed. */
  private Branch stableRoot = Branch.newBuilder().setTask(BranchTask.BRANCH_TASK_ROOT).build();

  private int turns;

  Agenda(Network network, Settings settings, SearchState saved, Ledger.Room room) {
    this.network = network;
    this.settings = settings;
    this.room = room;
    journal = new Journal(saved.getStatistics(), saved.getLastBranchId());
    findings = new Findings(network, saved);
    matchingTree = new Tree(network, journal, saved.getMatchingTree(), false, room);
    if (!saved.hasMatchingTree()) {
      matchingTree.open(stableRoot.toBuilder(), null);
    }
    if (saved.hasStableTree()) {
      stableTree = new Tree(network, journal, saved.getStableTree(), true, room);
    }
    if (saved.hasBestAnswer()) {
      proposals.add(Proposal.of(saved.getBestAnswer()));
    }
    saved.getCandidatesList().forEach(candidate -> proposals.add(Proposal.of(candidate)));
  }

  /** The next piece of work, or null if it depends on work in flight or there is none. */
  @Nullable Work next(int idleThreads) {
    if (stableTree == null && isMatchingOver() && settings.isStable()) {
      advanceToStable();
    }
    Proposal proposal = proposals.takeFound();
    Tree tree = currentTree();
    tree.prune(cutoff(tree));
    OpenBranch open = tree.ledger.peek();
    if (proposal == null && stableTree != null && (open == null || ++turns % NEIGHBOR_TURN == 0)) {
      proposal = proposals.takeNeighbor();
    }
    if (proposal != null) {
      boolean needed = stableTree == null || findings.bestAnswer() == null;
      return new Work.Price(
          proposal, needed ? Double.POSITIVE_INFINITY : findings.leastObjective());
    }
    return open == null ? null : workOn(tree, open, idleThreads);
  }

  private @Nullable Work workOn(Tree tree, OpenBranch open, int idleThreads) {
    boolean root = open.branch().getTask() == BranchTask.BRANCH_TASK_ROOT;
    if (!root && dives.isDue()) {
      int threads = dives.awaitsFirstDive() ? idleThreads : 1;
      return new Work.Dive(
          request(tree, open, threads).setId(journal.newBranchId()).setTask(dives.send()).build());
    }
    if (!root && dives.awaitsFirstDive()) {
      return null;
    }
    tree.ledger.send(open);
    dives.branchSent();
    return new Work.Bound(
        tree, open, request(tree, open, tree.ledger.size() == 1 ? idleThreads : 1).build());
  }

  private Branch.Builder request(Tree tree, OpenBranch open, int threads) {
    Proposal best = tree.goesPastWhole() ? findings.best() : null;
    return open.branch().toBuilder()
        .setRelaxation(settings.relaxation())
        .setCutoff(cutoff(tree))
        .setIncumbentCost(costToBeat(tree))
        .setIncumbent((best != null ? best : findings.cheapest()).design().toBytes())
        .setGap(settings.aimedGap())
        .setThreads(threads)
        .setStopWhenWhole(tree.goesPastWhole());
  }

  private void advanceToStable() {
    Answer best = findings.bestAnswer();
    if (findings.cheapestAnswer() == null) {
      proposals.add(findings.cheapest());
    } else if (best != null && !isProven()) {
      stableTree = new Tree(network, journal, TreeState.getDefaultInstance(), true, room);
      stableTree.open(stableRoot.toBuilder(), null);
      proposals.setNeighbors(Neighbors.of(network, best));
    }
  }

  void bounded(Work.Bound work, BranchReply reply) {
    if (work.request().getTask() == BranchTask.BRANCH_TASK_ROOT && work.tree() == matchingTree) {
      journal
          .statistics
          .setRootBound(Math.min(reply.getBound(), findings.leastMatchingCost()))
          .setRootSeconds(journal.seconds());
      stableRoot =
          stableRoot.toBuilder()
              .setParentId(reply.getId())
              .setWarmStart(reply.getWarmStart())
              .build();
    }
    collect(work.request(), reply);
    work.tree().apply(work.open(), reply, cutoff(work.tree()));
  }

  void dived(Work.Dive work, BranchReply reply) {
    dives.ended();
    collect(work.request(), reply);
  }

  private void collect(Branch request, BranchReply reply) {
    journal.statistics.setBoundingSeconds(
        journal.statistics.getBoundingSeconds() + reply.getSeconds());
    boolean improved = false;
    for (FoundDesign found : reply.getDesignsList()) {
      boolean cheapest = findings.offer(found);
      improved |= cheapest;
      Proposal proposal = Proposal.of(Design.fromBytes(found.getServices()));
      if (stableTree != null && found.getCost() < findings.leastObjective()) {
        proposals.add(proposal);
      } else if (cheapest
          && (found.getCost() <= settings.objectiveTarget()
              || (settings.isStable() && !reply.getUnfinished()))) {
        proposals.replace(proposal);
      }
    }
    if (improved) {
      dives.found(request.getTask());
    }
    if (improved && !reportsObjective()) {
      journal.note(SEARCH_EVENT_KIND_NEW_BEST);
    }
  }

  /** The answer is null where the proposal could not beat the limit. */
  void priced(Proposal proposal, @Nullable Answer answer, double seconds) {
    proposals.done(proposal);
    journal.statistics.setPricingSeconds(journal.statistics.getPricingSeconds() + seconds);
    if (answer == null) {
      return;
    }
    journal.statistics.setPricedDesigns(journal.statistics.getPricedDesigns() + 1);
    if (findings.offer(proposal, answer) && settings.isStable()) {
      journal.note(SEARCH_EVENT_KIND_NEW_BEST);
      if (stableTree != null) {
        proposals.setNeighbors(Neighbors.of(network, answer));
      }
    }
  }

  /** Takes back work that gave no reply, because it failed or else was stopped. */
  void dropped(Work work, boolean failed) {
    if (work instanceof Work.Bound bound) {
      if (failed) {
        bound.tree().retry(bound.open());
      } else {
        bound.tree().recall(bound.open());
      }
    } else if (work instanceof Work.Price price) {
      if (failed) {
        proposals.done(price.proposal());
      } else {
        proposals.recall(price.proposal());
      }
    } else {
      dives.ended();
    }
  }

  /** Whether the work in flight can no longer change the outcome. */
  boolean isDecided() {
    return hasReachedTarget()
        || (settings.isStable()
            ? isMatchingOver() && findings.cheapestAnswer() != null && isProven()
            : isMatchingOver());
  }

  /** What must still be priced before the search can report; null once nothing is. */
  @Nullable Proposal lastToPrice() {
    boolean wantsBest = settings.isStable() || hasReachedTarget();
    if (wantsBest && findings.best() != null && findings.bestAnswer() == null) {
      return findings.best();
    }
    boolean beaten =
        hasReachedTarget()
            || (wantsBest && findings.leastObjective() <= findings.leastMatchingCost());
    return findings.cheapestAnswer() != null || beaten ? null : findings.cheapest();
  }

  /** The answer to report, once {@link #lastToPrice} has nothing left. */
  Answer finalAnswer() {
    return Objects.requireNonNull(
        settings.isStable() || hasReachedTarget()
            ? findings.bestAnswer()
            : findings.cheapestAnswer());
  }

  private boolean hasReachedTarget() {
    return findings.leastObjective() <= settings.objectiveTarget();
  }

  private boolean isMatchingOver() {
    return matchingTree.ledger.openBound() >= cutoff(matchingTree);
  }

  /** Corollary 3: no matching, and so no stable answer, is cheaper by more than the gap. */
  private boolean isProven() {
    return Settings.gapBetween(findings.leastObjective(), lowerBound()) <= settings.gap();
  }

  /** Whether branches are left that could hold a better answer. */
  boolean hasOpenBranches() {
    return currentTree().ledger.openBound() < cutoff(currentTree());
  }

  double lowerBound() {
    return Math.min(matchingTree.ledger.bound(), findings.leastMatchingCost());
  }

  private Tree currentTree() {
    return stableTree != null ? stableTree : matchingTree;
  }

  private double costToBeat(Tree tree) {
    return tree.goesPastWhole() ? findings.leastObjective() : findings.leastMatchingCost();
  }

  private double cutoff(Tree tree) {
    return settings.cutoff(costToBeat(tree));
  }

  private boolean reportsObjective() {
    return settings.isStable() && findings.leastObjective() < Double.POSITIVE_INFINITY;
  }

  Progress progress() {
    double best = reportsObjective() ? findings.leastObjective() : findings.leastMatchingCost();
    double bound = lowerBound();
    return Progress.newBuilder()
        .setSeconds(journal.seconds())
        .setBest(best)
        .setLowerBound(bound)
        .setGap(Settings.gapBetween(best, bound))
        .setBranches(journal.statistics.getBranches())
        .setOpenBranches(currentTree().ledger.size())
        .build();
  }

  SearchState save() {
    SearchState.Builder state =
        SearchState.newBuilder()
            .setMatchingTree(matchingTree.save())
            .setStatistics(journal.summary())
            .setLastBranchId(journal.lastBranchId());
    if (stableTree != null) {
      state.setStableTree(stableTree.save());
    }
    findings.save(state);
    proposals.unpriced().forEach(proposal -> state.addCandidates(proposal.toMessage()));
    return state.build();
  }
}
