package io.maas.orchestrator;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_NEW_BEST;
import static java.lang.System.Logger.Level.DEBUG;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.text.Numbers;
import io.maas.orchestrator.answers.Answer;
import io.maas.orchestrator.answers.Incumbents;
import io.maas.orchestrator.answers.Move;
import io.maas.orchestrator.answers.PricingCandidate;
import io.maas.orchestrator.settings.Settings;
import io.maas.orchestrator.tree.DiveSchedule;
import io.maas.orchestrator.tree.EventLog;
import io.maas.orchestrator.tree.LoadBalancer;
import io.maas.orchestrator.tree.OpenNode;
import io.maas.orchestrator.tree.OpenNodes;
import io.maas.orchestrator.tree.Tree;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.Phase;
import io.maas.v1.Progress;
import io.maas.v1.SearchState;
import io.maas.v1.TreeState;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a search does next, and takes in what came of it. It has no threads and calls
 * nobody.
 *
 * <p>A first tree finds the least matching cost (section 4.1) and proves the lower bound. If the
 * goal is stable and that answer needs subsidy, a second tree searches again below its objective
 * (section 4.2). That one gives up designs, but keeps their bounds on the matching cost, so it may
 * yet prove the gap.
 */
final class SearchStateMachine {
  private static final System.Logger LOG = System.getLogger(SearchStateMachine.class.getName());

  final Network network;
  final EventLog log;
  final Clock clock;
  final Incumbents incumbents;

  private final Settings settings;
  private final OpenNodes.MemoryLimit memory;
  private final PricingSchedule pricing;
  private final DiveSchedule dives = new DiveSchedule();
  private final LoadBalancer balancer = new LoadBalancer();
  private final Tree matchingTree;
  private @Nullable Tree stableTree;

  /** Where the stable tree's root starts: the matching root, before anything was fixed. */
  private Branch stableRoot = Branch.newBuilder().setTask(BranchTask.BRANCH_TASK_ROOT).build();

  /** At the matching tree's root; none until that is bounded, or if its relaxation has none. */
  List<Double> limitMultipliers;

  /** A design to try before anything else. */
  private @Nullable Design start;

  SearchStateMachine(
      Network network, Settings settings, SearchState saved, OpenNodes.MemoryLimit memory) {
    this.network = network;
    this.settings = settings;
    this.memory = memory;
    log = new EventLog(saved.getStatistics(), saved.getLastBranchId());
    limitMultipliers = saved.getLimitMultipliersList();
    clock = new Clock(log::seconds, settings.timeLimit(), network.hasCommonLines());
    incumbents = new Incumbents(network, settings, saved);
    pricing = new PricingSchedule(settings, incumbents, saved);
    matchingTree = new Tree(network, log, saved.getMatchingTree(), false, memory);
    if (!saved.hasMatchingTree()) {
      matchingTree.open(stableRoot.toBuilder());
    }
    if (saved.hasStableTree()) {
      stableTree = new Tree(network, log, saved.getStableTree(), true, memory);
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

  /**
   * The next work in a tree, or null if it depends on work in flight or there is none.
   *
   * @param inOrder whether replies are applied in order, so that the tree waits for a long dive
   */
  Work.@Nullable OnBranch nextBranch(int threads, int idleThreads, boolean inOrder) {
    if (start != null) {
      Branch only =
          Branch.newBuilder()
              .setId(log.newBranchId())
              .setLimits(Restrictions.only(network, start).toLimits())
              .setCutoff(Double.POSITIVE_INFINITY)
              .build();
      start = null;
      return new Work.Trial(only);
    }
    Tree tree = currentTree();
    tree.prune(cutoff(tree));
    OpenNode open = tree.nodes.peek();
    if (open == null) {
      return null;
    }
    boolean root = open.branch().getTask() == BranchTask.BRANCH_TASK_ROOT;
    clock.enter(
        stableTree != null
            ? Phase.PHASE_STABLE
            : root
                ? Phase.PHASE_ROOT
                : dives.awaitsFirstDive() ? Phase.PHASE_DIVE : Phase.PHASE_TREE);
    if (!root && dives.isDue(inOrder ? threads : 1)) {
      Branch.Builder dive =
          request(
              tree,
              balancer.forDive(tree.nodes, threads),
              dives.awaitsFirstDive() ? idleThreads : 1);
      return new Work.Dive(dive.setId(log.newBranchId()).setTask(dives.send()).build());
    }
    if (!root && dives.awaitsFirstDive()) {
      return null;
    }
    LoadBalancer.Share share =
        root ? balancer.one(tree.nodes, threads) : balancer.many(tree.nodes, threads);
    share.roots().forEach(tree.nodes::send);
    Branch.Builder request =
        request(tree, share.roots().get(0).branch(), tree.nodes.size() == 1 ? idleThreads : 1);
    if (share.maxBranches() > 1) {
      request.setSubtrees(tree.subtrees(share));
      return new Work.Slice(tree, share.roots(), request.build());
    }
    dives.branchSent();
    pricing.earn(root ? 0 : pricingPerBranch());
    return new Work.Bound(tree, share.roots().get(0), request.build());
  }

  int heldBackRequests() {
    return balancer.heldBackRequests();
  }

  boolean hasStableTree() {
    return stableTree != null;
  }

  /** How far apart pricings are; 0 where the next one may meet the target, and so is urgent. */
  double branchesPerPricing() {
    boolean urgent = incumbents.leastMatchingCost() <= settings.objectiveTarget();
    return urgent || pricingPerBranch() == 0 ? 0 : 1 / pricingPerBranch();
  }

  private double pricingPerBranch() {
    return stableTree == null ? SEARCH.pricingPerMatchingBranch() : SEARCH.pricingPerStableBranch();
  }

  private Branch.Builder request(Tree tree, Branch branch, int threads) {
    PricingCandidate best = tree.goesPastIntegral() ? incumbents.best() : null;
    return branch.toBuilder()
        .setBoundedBranches(log.statistics.getBranches())
        .setRelaxation(settings.relaxation())
        .setCutoff(cutoff(tree))
        .setIncumbentCost(costToBeat(tree))
        .setIncumbent((best != null ? best : incumbents.cheapest()).design().toBytes())
        .setGap(gapToProve(tree))
        .setThreads(threads)
        .setStopWhenWhole(tree.goesPastIntegral());
  }

  /** Once the matching search is over: prices its answer, then starts the stable tree if needed. */
  private void advance() {
    matchingTree.prune(cutoff(matchingTree));
    if (!settings.isStable() || stableTree != null || !isMatchingOver()) {
      return;
    }
    clock.enter(Phase.PHASE_STABLE);
    pricing.require(incumbents.cheapest());
    if (!pricing.hasRequiredWork() && !isProven()) {
      stableTree = new Tree(network, log, TreeState.getDefaultInstance(), true, memory);
      stableTree.open(stableRoot.toBuilder());
      if (incumbents.best() == null) {
        pricing.require(PricingCandidate.of(incumbents.leastDesign()));
      }
    }
  }

  void bounded(Work.Bound work, BranchReply reply) {
    if (work.request().getTask() == BranchTask.BRANCH_TASK_ROOT && work.tree() == matchingTree) {
      log.statistics
          .setRootBound(Math.min(reply.getBound(), incumbents.leastMatchingCost()))
          .setRootSeconds(log.seconds());
      limitMultipliers = reply.getLimitMultipliersList();
      clock.noteRootRounds(reply.getRounds(), reply.getSeconds());
      stableRoot =
          stableRoot.toBuilder()
              .setParentId(reply.getId())
              .setWarmStart(reply.getWarmStart())
              .build();
    }
    balancer.replied(reply, work.request().hasOrigin() ? 1 : 0);
    collect(work.request(), reply);
    work.tree().apply(work.open(), reply, cutoff(work.tree()));
    advance();
  }

  void searched(Work.Slice work, BranchReply reply) {
    if (reply.getOutcomesCount() == 0) {
      // A worker of an earlier release has bounded the first branch alone.
      work.roots().stream().skip(1).forEach(work.tree()::recall);
      bounded(new Work.Bound(work.tree(), work.roots().get(0), work.request()), reply);
      return;
    }
    balancer.replied(reply, reply.getOutcomesCount());
    dives.subtreesBounded(reply.getOutcomesCount());
    pricing.earn(pricingPerBranch() * reply.getOutcomesCount());
    work.tree().applySubtrees(work.roots(), reply);
    collected(work.request(), reply);
  }

  void dived(Work.Dive work, BranchReply reply) {
    ended(work);
    balancer.replied(reply, 0);
    collected(work.request(), reply);
  }

  private void ended(Work.Dive work) {
    dives.ended();
    balancer.diveEnded(work.request().getWorker());
  }

  /** Takes the designs of a reply that proves nothing about a tree. */
  void collected(Branch request, BranchReply reply) {
    collect(request, reply);
    advance();
  }

  private void collect(Branch request, BranchReply reply) {
    log.statistics.setBoundingSeconds(log.statistics.getBoundingSeconds() + reply.getSeconds());
    LOG.log(
        DEBUG,
        () ->
            "branch %d, %s: bound %.2f, designs %s, %.3f s"
                .formatted(
                    request.getId(),
                    request.getTask().name().replace("BRANCH_TASK_", "").toLowerCase(Locale.ROOT),
                    reply.getBound(),
                    reply.getDesignsList().stream()
                        .map(found -> Numbers.plain(found.getCost()))
                        .toList(),
                    reply.getSeconds()));
    boolean improved = false;
    for (FoundDesign found : reply.getDesignsList()) {
      boolean cheapest = incumbents.offer(found);
      improved |= cheapest;
      PricingCandidate candidate = PricingCandidate.of(Design.fromBytes(found.getServices()));
      boolean mayHitTarget = cheapest && found.getCost() <= settings.objectiveTarget();
      if (mayHitTarget || (stableTree != null && found.getCost() < incumbents.leastObjective())) {
        pricing.require(candidate);
      } else if (cheapest && !reply.getUnfinished()) {
        pricing.lead(found);
      }
    }
    if (improved) {
      dives.found(request.getTask());
    }
    if (improved && !reportsObjective()) {
      log.note(SEARCH_EVENT_KIND_NEW_BEST);
    }
  }

  /** The answer is null where the candidate could not beat its limit, or has no stable outcome. */
  void priced(
      PricingCandidate candidate, @Nullable Answer answer, List<Move> moves, double seconds) {
    pricing.priced(candidate, answer, moves);
    log.statistics.setPricingSeconds(log.statistics.getPricingSeconds() + seconds);
    if (answer != null) {
      LOG.log(
          DEBUG,
          () ->
              "priced with %d bars: objective %.2f, subsidy %.2f, %.3f s"
                  .formatted(
                      candidate.barred().size(),
                      answer.objective(),
                      answer.result().getSubsidy(),
                      seconds));
      log.statistics.setPricedDesigns(log.statistics.getPricedDesigns() + 1);
      if (incumbents.offer(candidate, answer) && settings.isStable()) {
        log.note(SEARCH_EVENT_KIND_NEW_BEST);
      }
    }
    advance();
  }

  /** Takes back work that gave no reply, because it failed or else was stopped. */
  void dropped(Work work, boolean failed) {
    if (work instanceof Work.Bound bound) {
      takeBack(bound.tree(), List.of(bound.open()), failed);
    } else if (work instanceof Work.Slice slice) {
      takeBack(slice.tree(), slice.roots(), failed);
    } else if (work instanceof Work.Price price) {
      if (failed) {
        priced(price.candidate(), null, List.of(), 0);
      } else {
        pricing.recall(price.candidate());
      }
    } else if (work instanceof Work.Dive dive) {
      ended(dive);
    }
  }

  private static void takeBack(Tree tree, List<OpenNode> sent, boolean failed) {
    sent.forEach(failed ? tree::retry : tree::recall);
  }

  /** Whether the work in flight can no longer change the outcome. */
  boolean isDecided() {
    return hasReachedTarget()
        || (settings.isStable()
            ? isMatchingOver() && !pricing.hasRequiredWork() && isProven()
            : isMatchingOver());
  }

  boolean hasReachedTarget() {
    return incumbents.leastObjective() <= settings.objectiveTarget();
  }

  boolean isMatchingOver() {
    return matchingTree.nodes.openBound() >= cutoff(matchingTree);
  }

  /** Corollary 3: no matching, and so no stable answer, is cheaper by more than the gap. */
  private boolean isProven() {
    return incumbents.best() != null
        && Settings.gapBetween(incumbents.leastObjective(), lowerBound()) <= settings.gap();
  }

  /** Whether branches are left that could hold a better answer. */
  boolean hasOpenBranches() {
    return currentTree().nodes.openBound() < cutoff(currentTree());
  }

  double lowerBound() {
    double stable = stableTree == null ? Double.NEGATIVE_INFINITY : stableTree.nodes.bound();
    return Math.min(Math.max(matchingTree.nodes.bound(), stable), incumbents.leastMatchingCost());
  }

  private Tree currentTree() {
    return stableTree != null ? stableTree : matchingTree;
  }

  private double costToBeat(Tree tree) {
    return tree.goesPastIntegral() ? incumbents.leastObjective() : incumbents.leastMatchingCost();
  }

  /** A subsidy that is smaller than the gap leaves the rest of it, which takes closer bounds. */
  private double gapToProve(Tree tree) {
    double left = Settings.gapBetween(incumbents.leastMatchingCost(), cutoff(tree));
    return tree.goesPastIntegral() && left > 0 ? left : settings.aimedGap();
  }

  private double cutoff(Tree tree) {
    return settings.cutoff(costToBeat(tree));
  }

  private boolean reportsObjective() {
    return settings.isStable() && incumbents.leastObjective() < Double.POSITIVE_INFINITY;
  }

  Progress progress() {
    double best = reportsObjective() ? incumbents.leastObjective() : incumbents.leastMatchingCost();
    double bound = lowerBound();
    Progress.Builder progress = Progress.newBuilder();
    if (incumbents.leastObjective() < Double.POSITIVE_INFINITY) {
      progress.setObjective(incumbents.leastObjective());
    }
    return progress
        .setPhase(clock.phase())
        .setRounds(clock.rounds())
        .setMatchingCost(incumbents.leastMatchingCost())
        .setSeconds(log.seconds())
        .setBest(best)
        .setLowerBound(bound)
        .setGap(Settings.gapBetween(best, bound))
        .setBranches(log.statistics.getBranches())
        .setOpenBranches(currentTree().nodes.size())
        .build();
  }

  SearchState save() {
    SearchState.Builder saved =
        SearchState.newBuilder()
            .setMatchingTree(matchingTree.save())
            .setStatistics(log.summary())
            .addAllLimitMultipliers(limitMultipliers)
            .setLastBranchId(log.lastBranchId());
    if (stableTree != null) {
      saved.setStableTree(stableTree.save());
    }
    incumbents.save(saved);
    pricing.save(saved);
    return saved.build();
  }
}
