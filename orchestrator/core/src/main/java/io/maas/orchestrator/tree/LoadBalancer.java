package io.maas.orchestrator.tree;

import static io.maas.orchestrator.settings.SearchParameters.SEARCH;

import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.StreamSupport;

/**
 * Chooses the open branches for the worker that has just replied. A branch is bounded fastest where
 * its parent was, so a worker gets its own among the best branches, and steals when it has too few.
 * Cores in this process name no worker, and get the best branch alone.
 */
public final class LoadBalancer {
  /**
   * The branches of one request.
   *
   * @param roots the worker's own come first, and the first tells the transport where to go
   * @param maxBranches above 1, the worker searches on below them
   * @param maxBound but not in branches with a higher bound
   */
  public record Share(List<OpenNode> roots, int maxBranches, double maxBound) {}

  private final Deque<String> freeWorkers = new ArrayDeque<>();
  private final List<String> diving = new ArrayList<>();

  /** Diving workers whose next request is held back: its branches would wait out the dive. */
  private final Set<String> heldBack = new HashSet<>();

  private double seconds;
  private double branches;

  /** Notes a reply, with the branches below the root that it bounded. */
  public void replied(BranchReply reply, int bounded) {
    String worker = reply.getWorker();
    if (!worker.isEmpty() && !(diving.contains(worker) && heldBack.add(worker))) {
      freeWorkers.add(worker);
    }
    if (bounded > 0) {
      // Halving the past lets the pace follow the tree.
      seconds = seconds / 2 + reply.getSeconds();
      branches = branches / 2 + bounded;
    }
  }

  /** As {@link #one}, with the worker that is to dive into it. */
  public Branch forDive(OpenNodes nodes, int requests) {
    String worker = Objects.requireNonNullElse(freeWorkers.peek(), "");
    diving.add(worker);
    return one(nodes, requests).roots().get(0).at(worker).branch();
  }

  /** Call it before the dive's reply is noted. */
  public void diveEnded(String worker) {
    diving.remove(worker);
    if (!diving.contains(worker) && heldBack.remove(worker)) {
      freeWorkers.add(worker);
    }
  }

  /** How many fewer requests should be in flight than the workers have room for. */
  public int heldBackRequests() {
    return heldBack.size();
  }

  /** One branch of a tree that has some waiting, for a search with so many requests in flight. */
  public Share one(OpenNodes nodes, int requests) {
    return choose(nodes, requests, 1, 1);
  }

  /** As {@link #one}, or subtrees if the tree is wide enough and a slice holds several branches. */
  public Share many(OpenNodes nodes, int requests) {
    int perSlice = branches == 0 ? 1 : (int) (SEARCH.sliceSeconds() * branches / seconds);
    if (perSlice <= 1 || nodes.size() < 2 * requests) {
      return one(nodes, requests);
    }
    int size =
        Math.min(SEARCH.maxSubtrees(), Math.min(perSlice, front(nodes, requests) / requests));
    return choose(nodes, requests, size, SEARCH.branchesPerSubtree() * size);
  }

  /** How many of the best branches are worth bounding now. The search may end before the rest. */
  private static int front(OpenNodes nodes, int requests) {
    return Math.max(requests, (int) (SEARCH.frontShare() * nodes.size()));
  }

  private Share choose(OpenNodes nodes, int requests, int size, int maxBranches) {
    String worker = freeWorkers.poll();
    OpenNode best = nodes.inTurn().iterator().next();
    // A branch that has failed goes alone, so that it cannot take others with it.
    if (worker == null || best.failures() > 0) {
      return new Share(List.of(best), 1, best.bound());
    }
    List<OpenNode> front =
        StreamSupport.stream(nodes.inTurn().spliterator(), false)
            .limit(front(nodes, requests))
            .toList();
    List<OpenNode> own = new ArrayList<>();
    List<OpenNode> others = new ArrayList<>();
    for (OpenNode open : front) {
      if (open.failures() == 0 && own.size() < size) {
        (open.branch().getWorker().equals(worker) ? own : others).add(open);
      }
    }
    int stolen = (int) Math.max(own.isEmpty() ? 1 : 0, SEARCH.stolenShare() * (size - own.size()));
    own.addAll(others.subList(0, Math.min(stolen, others.size())));
    return new Share(own, maxBranches, front.get(front.size() - 1).bound());
  }
}
