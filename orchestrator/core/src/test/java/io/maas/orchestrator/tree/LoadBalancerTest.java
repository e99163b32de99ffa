package io.maas.orchestrator.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoadBalancerTest {
  private final OpenNodes nodes = new OpenNodes(OpenNodes.MemoryLimit.DEFAULT);
  private final LoadBalancer balancer = new LoadBalancer();

  /** Branches 1 to so many, in order of bound; worker a has the odd ones, and b the even. */
  private void open(int count) {
    for (int id = 1; id <= count; id++) {
      Branch.Builder branch = Branch.newBuilder().setId(id).setBound(id);
      nodes.add(new OpenNode(branch.setWorker(id % 2 == 1 ? "a" : "b").build()));
    }
  }

  private LoadBalancer.Share after(String worker, double secondsABranch) {
    balancer.replied(
        BranchReply.newBuilder().setWorker(worker).setSeconds(secondsABranch).build(), 1);
    return balancer.many(nodes, 4);
  }

  private static List<Long> ids(LoadBalancer.Share share) {
    return share.roots().stream().map(OpenNode::id).toList();
  }

  @Test
  void workerGetsItsOwnAmongTheBest() {
    open(80);
    assertThat(ids(after("b", 0.01))).containsExactly(2L, 4L, 6L);
  }

  @Test
  void newWorkerStealsAFewOfTheBestAndSearchesBelowThem() {
    open(216);
    LoadBalancer.Share share = after("c", 0.01);
    assertThat(ids(share)).containsExactly(1L);
    assertThat(share.maxBranches()).isEqualTo(32);
  }

  @Test
  void workerWhoseBranchesAreFarFromTheBestStealsInstead() {
    for (int id = 1; id <= 80; id++) {
      Branch.Builder branch = Branch.newBuilder().setId(id).setBound(id);
      nodes.add(new OpenNode(branch.setWorker(id <= 12 ? "a" : "b").build()));
    }
    LoadBalancer.Share share = after("b", 0.01);
    assertThat(ids(share)).containsExactly(1L);
    assertThat(share.maxBound()).isEqualTo(12);
  }

  @Test
  void divingWorkerGetsNoBranchesUntilItsDiveEnds() {
    open(80);
    BranchReply fromB = BranchReply.newBuilder().setWorker("b").setSeconds(0.01).build();
    balancer.replied(fromB, 1);
    assertThat(balancer.forDive(nodes, 4).getWorker()).isEqualTo("b");

    balancer.replied(fromB, 1);
    assertThat(balancer.heldBackRequests()).isOne();
    assertThat(ids(after("a", 0.01))).containsExactly(1L, 3L, 5L);

    balancer.diveEnded("b");
    assertThat(balancer.heldBackRequests()).isZero();
    assertThat(ids(balancer.many(nodes, 4))).containsExactly(2L, 4L, 6L);
  }

  @Test
  void narrowTreeGoesOutBranchByBranch() {
    open(3);
    assertThat(after("b", 0.01).maxBranches()).isOne();
  }

  @Test
  void branchThatFillsASliceGoesAlone() {
    open(64);
    assertThat(after("b", 2).maxBranches()).isOne();
  }

  @Test
  void coreWithoutANameGetsTheBestBranchAlone() {
    open(64);
    LoadBalancer.Share share = after("", 0.01);
    assertThat(ids(share)).containsExactly(1L);
    assertThat(share.maxBranches()).isOne();
  }
}
