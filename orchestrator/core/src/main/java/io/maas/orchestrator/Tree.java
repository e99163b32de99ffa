package io.maas.orchestrator;

import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_BOUNDED;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_OPENED;
import static io.maas.v1.SearchEventKind.SEARCH_EVENT_KIND_PRUNED;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.BranchTask;
import io.maas.v1.FoundDesign;
import io.maas.v1.TreeState;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One branch and bound tree: what a worker's reply does to its ledger. */
final class Tree {
  private static final int MAX_FAILURES = 3;

  /** A saved tree keeps the warm starts of its first branches, up to this. */
  private static final long SAVED_WARM_START_BYTES = 1 << 20;

  final Ledger ledger;

  private final Network network;
  private final Journal journal;
  private final PseudoCosts pseudoCosts;

  /** Whether a whole-numbered branch is split further, as the stable goal needs. */
  private final boolean pastWhole;

  Tree(Network network, Journal journal, TreeState saved, boolean pastWhole, Ledger.Room room) {
    this.network = network;
    this.journal = journal;
    this.pastWhole = pastWhole;
    ledger = new Ledger(room);
    pseudoCosts = new PseudoCosts(network, saved);
    saved.getOpenBranchesList().forEach(branch -> ledger.add(new OpenBranch(branch, null, 0)));
    if (saved.hasClosedBound()) {
      ledger.close(saved.getClosedBound());
    }
  }

  boolean goesPastWhole() {
    return pastWhole;
  }

  void open(Branch.Builder branch, PseudoCosts.@Nullable Side origin) {
    Branch opened = branch.setId(journal.newBranchId()).build();
    ledger.add(new OpenBranch(opened, origin, 0));
    journal.note(SEARCH_EVENT_KIND_OPENED, opened, opened.getBound());
  }

  void prune(double cutoff) {
    ledger
        .prune(cutoff)
        .forEach(open -> journal.note(SEARCH_EVENT_KIND_PRUNED, open.branch(), open.bound()));
  }

  /** Sends a branch again, or gives up on it if it keeps failing. It keeps its bound either way. */
  void retry(OpenBranch open) {
    ledger.land(open);
    if (open.failures() + 1 < MAX_FAILURES) {
      ledger.add(open.failedOnceMore());
    } else {
      ledger.abandon(open);
    }
  }

  /** Puts back a branch that was stopped without a reply. */
  void recall(OpenBranch open) {
    ledger.land(open);
    ledger.add(open);
  }

  void apply(OpenBranch open, BranchReply reply, double cutoff) {
    ledger.land(open);
    double bound = Math.max(open.bound(), reply.getBound());
    if (reply.hasRuledOutBound()) {
      ledger.close(Math.max(open.bound(), reply.getRuledOutBound()));
    }
    Branch.Builder rest =
        Branch.newBuilder()
            .setParentId(open.id())
            .setLimits(reply.getLimits())
            .setBound(bound)
            .setWarmStart(reply.getWarmStart());
    boolean root = open.branch().getTask() == BranchTask.BRANCH_TASK_ROOT;
    Restrictions left = new Restrictions(network, reply.getLimits());
    boolean settled = left.isSettled() && !reply.getUnfinished();
    if (bound < cutoff && !settled && (root || reply.getUnfinished())) {
      // A finished root waits for a dive, whose incumbent tells how much more bounding pays.
      BranchTask task =
          reply.getUnfinished() ? open.branch().getTask() : BranchTask.BRANCH_TASK_BOUND;
      ledger.add(new OpenBranch(rest.setId(open.id()).setTask(task).build(), open.origin(), 0));
      if (!reply.getUnfinished()) {
        journal.note(SEARCH_EVENT_KIND_BOUNDED, open.branch(), bound);
      }
      return;
    }
    journal.note(SEARCH_EVENT_KIND_BOUNDED, open.branch(), bound);
    if (open.origin() != null) {
      pseudoCosts.learn(
          open.origin(),
          Math.min(reply.getEstimate(), 2 * cutoff - open.origin().parentEstimate()));
    }
    Optional<FoundDesign> whole =
        reply.getDesignsList().stream().filter(FoundDesign::getWhole).findFirst();
    if (bound >= cutoff) {
      ledger.close(bound);
      journal.note(SEARCH_EVENT_KIND_PRUNED, open.branch(), bound);
    } else if (settled || (pastWhole && whole.isPresent())) {
      ledger.close(bound);
      whole
          .filter(found -> pastWhole)
          .ifPresent(found -> splitAround(Design.fromBytes(found.getServices()), left, rest));
    } else {
      split(left, reply, rest);
    }
  }

  private void split(Restrictions left, BranchReply reply, Branch.Builder child) {
    double[] openness = new double[network.services().size()];
    for (int service = 0; service < reply.getWarmStart().getOpennessCount(); service++) {
      openness[service] = reply.getWarmStart().getOpenness(service);
    }
    Split split = pseudoCosts.choose(Split.of(network, left), openness);
    // Of two equal bounds the later branch goes first, and the nearer side is the likelier one.
    boolean nearerUp = split.distance(openness, true) < split.distance(openness, false);
    for (boolean up : new boolean[] {!nearerUp, nearerUp}) {
      Restrictions side = left.copy();
      split.apply(side, up);
      if (!side.isEmpty()) {
        open(
            child.setLimits(side.toLimits()),
            new PseudoCosts.Side(split, up, split.distance(openness, up), reply.getEstimate()));
      }
    }
  }

  /**
   * Algorithm 3 stops at a whole-numbered branch, though a dearer matching in it may need less
   * subsidy. This opens one child for each service in use, with that one closed and those before it
   * open. Only designs that keep all of them are given up.
   */
  private void splitAround(Design design, Restrictions left, Branch.Builder child) {
    List<Integer> dearestFirst =
        design
            .services()
            .boxed()
            .sorted(Comparator.comparingDouble(service -> -network.service(service).cost()))
            .toList();
    for (int service : dearestFirst) {
      Restrictions without = left.copy();
      without.close(service);
      if (!without.isEmpty()) {
        open(child.setLimits(without.toLimits()), null);
      }
      left.open(service);
    }
  }

  TreeState save() {
    TreeState.Builder state = TreeState.newBuilder();
    long bytes = 0;
    for (OpenBranch open : ledger.all().toList()) {
      bytes += open.warmStartBytes();
      state.addOpenBranches(
          (bytes <= SAVED_WARM_START_BYTES ? open : open.withoutWarmStart()).branch());
    }
    if (ledger.closedBound() < Double.POSITIVE_INFINITY) {
      state.setClosedBound(ledger.closedBound());
    }
    pseudoCosts.save(state);
    return state.build();
  }
}
