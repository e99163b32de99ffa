package io.maas.orchestrator;

import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_NEW_BEST;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.Progress;
import io.maas.v1.SearchState;
import io.maas.v1.TreeState;
import java.util.List;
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
  /** The optional pricing that each branch earns: little while the bound is still being proven. */
  private static final double PRICING_PER_MATCHING_BRANCH = 0.04;

  private static final double PRICING_PER_STABLE_BRANCH = 1;

  final Network network;
  final Journal journal;
  final Findings findings;

  private final Settings settings;
  private final Ledger.Room room;
  private final PricingPlan pricing;
  private final DiveSchedule dives = new DiveSchedule();
  private final Tree matchingTree;
  private @Nullable Tree stableTree;

  /** Where the stable tree's root starts: the matching root, before anything was fixed. */
  private Branch stableRoot = Branch.newBuilder().setTask(BranchTask.BRANCH_TASK_ROOT).build();

  /** A design to try before anything else. */
  private @Nullable Design start;

  Agenda(Network network, Settings settings, SearchState saved, Ledger.Room room) {
    this.network = network;
    this.settings = settings;
    this.room = room;
    journal = new Journal(saved.getStatistics(), saved.getLastBranchId());
    findings = new Findings(network, settings, saved);
    pricing = new PricingPlan(settings, findings, saved);
    matchingTree = new Tree(network, journal, saved.getMatchingTree(), false, room);
    if (!saved.hasMatchingTree()) {
      matchingTree.open(stableRoot.toBuilder(), null);
    }
    if (saved.hasStableTree()) {
      stableTree = new Tree(network, journal, saved.getStableTree(), true, room);
    }
    advance();
  }

  void startFrom(Design design) {
    start = design;
  }

  /** The next matching to price, if one should come before the next branch. */
  @Nullable Work nextPricing(boolean idle) {
    return pricing.next(idle && stableTree != null);
  }

  /** The next work in a tree, or null if it depends on work in flight or there is none. */
  @Nullable Work nextBranch(int idleThreads) {
    if (start != null) {
      Branch only =
          Branch.newBuilder()
              .setId(journal.newBranchId())
              .setLimits(Restrictions.only(network, start).toLimits())
              .setCutoff(Double.POSITIVE_INFINITY)
              .build();
      start = null;
      return new Work.Trial(only);
    }
    Tree tree = currentTree();
    tree.prune(cutoff(tree));
    OpenBranch open = tree.ledger.peek();
    if (open == null) {
      return null;
    }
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
    pricing.earn(
        root ? 0 : stableTree == null ? PRICING_PER_MATCHING_BRANCH : PRICING_PER_STABLE_BRANCH);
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

  /** Once the matching search is over: prices its answer, then starts the stable tree if needed. */
  private void advance() {
    matchingTree.prune(cutoff(matchingTree));
    if (!settings.isStable() || stableTree != null || !isMatchingOver()) {
      return;
    }
    pricing.require(findings.cheapest());
    if (!pricing.hasRequiredWork() && !isProven()) {
      stableTree = new Tree(network, journal, TreeState.getDefaultInstance(), true, room);
      stableTree.open(stableRoot.toBuilder(), null);
      if (findings.best() == null) {
        pricing.require(Proposal.of(Design.NOTHING));
      }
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
    advance();
  }

  void dived(Work.Dive work, BranchReply reply) {
    dives.ended();
    collected(work.request(), reply);
  }

  /** Takes the designs of a reply that proves nothing about a tree. */
  void collected(Branch request, BranchReply reply) {
    collect(request, reply);
    advance();
  }

  private void collect(Branch request, BranchReply reply) {
    journal.statistics.setBoundingSeconds(
        journal.statistics.getBoundingSeconds() + reply.getSeconds());
    boolean improved = false;
    for (FoundDesign found : reply.getDesignsList()) {
      boolean cheapest = findings.offer(found);
      improved |= cheapest;
      Proposal proposal = Proposal.of(Design.fromBytes(found.getServices()));
      boolean mayHitTarget = cheapest && found.getCost() <= settings.objectiveTarget();
      if (mayHitTarget || (stableTree != null && found.getCost() < findings.leastObjective())) {
        pricing.require(proposal);
      } else if (cheapest && !reply.getUnfinished()) {
        pricing.lead(found);
      }
    }
    if (improved) {
      dives.found(request.getTask());
    }
    if (improved && !reportsObjective()) {
      journal.note(SEARCH_EVENT_KIND_NEW_BEST);
    }
  }

  /** The answer is null where the proposal could not beat its limit, or has no stable outcome. */
  void priced(Proposal proposal, @Nullable Answer answer, List<Guess> guesses, double seconds) {
    pricing.priced(proposal, answer, guesses);
    journal.statistics.setPricingSeconds(journal.statistics.getPricingSeconds() + seconds);
    if (answer != null) {
      journal.statistics.setPricedDesigns(journal.statistics.getPricedDesigns() + 1);
      if (findings.offer(proposal, answer) && settings.isStable()) {
        journal.note(SEARCH_EVENT_KIND_NEW_BEST);
      }
    }
    advance();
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
        priced(price.proposal(), null, List.of(), 0);
      } else {
        pricing.recall(price.proposal());
      }
    } else if (work instanceof Work.Dive) {
      dives.ended();
    }
  }

  /** Whether the work in flight can no longer change the outcome. */
  boolean isDecided() {
    return hasReachedTarget()
        || (settings.isStable()
            ? isMatchingOver() && !pricing.hasRequiredWork() && isProven()
            : isMatchingOver());
  }

  boolean hasReachedTarget() {
    return findings.leastObjective() <= settings.objectiveTarget();
  }

  private boolean isMatchingOver() {
    return matchingTree.ledger.openBound() >= cutoff(matchingTree);
  }

  /** Corollary 3: no matching, and so no stable answer, is cheaper by more than the gap. */
  private boolean isProven() {
    return findings.best() != null
        && Settings.gapBetween(findings.leastObjective(), lowerBound()) <= settings.gap();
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
    pricing.save(state);
    return state.build();
  }
}
