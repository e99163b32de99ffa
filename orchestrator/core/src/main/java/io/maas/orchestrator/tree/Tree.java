package io.maas.orchestrator.tree;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_BOUNDED;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_OPENED;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_PRUNED;
import static java.util.Objects.requireNonNull;

import io.maas.model.Network;
import io.maas.model.tree.Brancher;
import io.maas.model.tree.PseudoCosts;
import io.maas.v1.Branch;
import io.maas.v1.BranchOutcome;
import io.maas.v1.BranchReply;
import io.maas.v1.Subtrees;
import io.maas.v1.TreeState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One branch and bound tree: what a worker's reply does to its open nodes. */
public final class Tree {

  /** A saved tree keeps the warm starts of its first branches, up to this. */
  private static final long SAVED_WARM_START_BYTES = 1 << 20;

  public final OpenNodes nodes;

  private final EventLog log;
  private final PseudoCosts pseudoCosts;
  private final Brancher brancher;

  /** Whether an integral branch gets children too, as the stable goal needs. */
  private final boolean pastIntegral;

  /** The most children that an integral branch gets. */
  private final int mostAroundIntegral;

  public Tree(
      Network network,
      EventLog log,
      TreeState saved,
      boolean pastIntegral,
      OpenNodes.MemoryLimit memory) {
    this.log = log;
    this.pastIntegral = pastIntegral;
    mostAroundIntegral = pastIntegral ? network.services().size() : 0;
    nodes = new OpenNodes(memory);
    pseudoCosts = new PseudoCosts(network, saved);
    brancher = new Brancher(network, pseudoCosts, pastIntegral, log::newBranchId);
    saved.getOpenBranchesList().forEach(branch -> nodes.add(new OpenNode(branch)));
    if (saved.hasClosedBound()) {
      nodes.close(saved.getClosedBound());
    }
  }

  public boolean goesPastIntegral() {
    return pastIntegral;
  }

  public void open(Branch.Builder branch) {
    Branch opened = branch.setId(log.newBranchId()).build();
    nodes.add(new OpenNode(opened));
    log.note(SEARCH_EVENT_KIND_OPENED, opened, opened.getBound());
  }

  public void prune(double cutoff) {
    nodes
        .prune(cutoff)
        .forEach(open -> log.note(SEARCH_EVENT_KIND_PRUNED, open.branch(), open.bound()));
  }

  /** Sends a branch again, or gives up on it if it keeps failing. It keeps its bound either way. */
  public void retry(OpenNode open) {
    nodes.receive(open);
    if (open.failures() + 1 < SEARCH.maxFailures()) {
      nodes.add(open.failedOnceMore());
    } else {
      nodes.abandon(open);
    }
  }

  /** Puts back a branch that was stopped without a reply. */
  public void recall(OpenNode open) {
    nodes.receive(open);
    nodes.add(open);
  }

  public void apply(OpenNode open, BranchReply reply, double cutoff) {
    nodes.receive(open);
    record(open.branch(), brancher.outcome(open.branch(), reply, cutoff)).forEach(nodes::add);
  }

  /** What a worker needs to search on below these branches, the first of which encloses it. */
  public Subtrees subtrees(LoadBalancer.Share share) {
    List<OpenNode> roots = share.roots();
    Subtrees.Builder subtrees =
        Subtrees.newBuilder()
            .setSeconds(SEARCH.sliceSeconds())
            .setMaxBranches(share.maxBranches())
            .setMaxBound(share.maxBound())
            .setFirstId(log.newBranchIds(2 * share.maxBranches() + mostAroundIntegral));
    for (OpenNode root : roots.subList(1, roots.size())) {
      subtrees.addBranches(root.branch().toBuilder().clearWorker().clearWarmStart());
    }
    pseudoCosts.addTo(subtrees);
    return subtrees.build();
  }

  /** Replays a worker's search below these branches. Those that it did not reach stay open. */
  public void applySubtrees(List<OpenNode> roots, BranchReply reply) {
    Map<Long, OpenNode> left = new LinkedHashMap<>();
    roots.forEach(nodes::receive);
    roots.forEach(root -> left.put(root.id(), root));
    for (BranchOutcome outcome : reply.getOutcomesList()) {
      Branch branch = requireNonNull(left.remove(outcome.getId()), "an unknown branch").branch();
      if (outcome.hasGain()) {
        pseudoCosts.learn(branch.getOrigin(), outcome.getGain());
      }
      record(branch, outcome).forEach(child -> left.put(child.id(), child.at(reply.getWorker())));
    }
    left.values().forEach(nodes::add);
  }

  /** Notes an outcome, and returns the children. */
  private List<OpenNode> record(Branch branch, BranchOutcome outcome) {
    if (outcome.hasClosedBound()) {
      nodes.close(outcome.getClosedBound());
    }
    if (!outcome.getUnfinished()) {
      log.note(SEARCH_EVENT_KIND_BOUNDED, branch, outcome.getBound());
    }
    if (outcome.getPruned()) {
      log.note(SEARCH_EVENT_KIND_PRUNED, branch, outcome.getBound());
    }
    for (Branch child : outcome.getChildrenList()) {
      if (child.getId() != branch.getId()) {
        log.note(SEARCH_EVENT_KIND_OPENED, child, child.getBound());
      }
    }
    return outcome.getChildrenList().stream().map(OpenNode::new).toList();
  }

  public TreeState save() {
    TreeState.Builder state = TreeState.newBuilder();
    long bytes = 0;
    for (OpenNode open : nodes.all().toList()) {
      bytes += open.warmStartBytes();
      state.addOpenBranches(
          (bytes <= SAVED_WARM_START_BYTES ? open : open.withoutWarmStart()).branch());
    }
    if (nodes.closedBound() < Double.POSITIVE_INFINITY) {
      state.setClosedBound(nodes.closedBound());
    }
    pseudoCosts.save(state);
    return state.build();
  }
}
