package io.maas.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.assignment.Assigner;
import io.maas.model.StopSignal;
import io.maas.network.GridCity;
import io.maas.v1.Branch;
import io.maas.v1.BranchOutcome;
import io.maas.v1.BranchReply;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SearchEvent;
import io.maas.v1.SearchEventKind;
import io.maas.v1.SearchState;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search whose workers have names, and so get subtrees. */
class SubtreesTest {
  private static final Scenario MARKET = GridCity.of(4, 30, 1);
  private static final double LEAST = new Workers(MARKET).solve(Workers.MATCHING).getMatchingCost();

  /** Workers with a cache each, which take requests in turn whatever the request prefers. */
  private static class Named extends Workers {
    final List<Branch> requests = new CopyOnWriteArrayList<>();
    final List<BranchReply> replies = new CopyOnWriteArrayList<>();
    private final List<Assigner> workers;
    private final AtomicInteger turn = new AtomicInteger();

    Named(int count) {
      this(MARKET, count);
    }

    Named(Scenario market, int count) {
      super(market);
      workers = Stream.generate(() -> new Assigner(network)).limit(count).toList();
    }

    @Override
    public BranchReply bound(Branch branch, StopSignal stop) {
      int number = turn.getAndIncrement() % workers.size();
      BranchReply reply = workers.get(number).bound(branch, stop);
      requests.add(branch);
      replies.add(reply);
      return reply.toBuilder().setWorker("worker " + number).build();
    }
  }

  private static void assertProvenLeast(Result result) {
    assertThat(result.getStatus().getOptimal()).isTrue();
    assertThat(result.getMatchingCost()).isCloseTo(LEAST, within(2e-6 * LEAST));
    assertThat(result.getLowerBound()).isLessThanOrEqualTo(LEAST * (1 + 1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void subtreesProveWhatOneTreeDoes(int count) {
    Named workers = new Named(count);
    Search search = workers.search(Workers.MATCHING, count);
    List<SearchEvent> events = new ArrayList<>();
    search.onEvent(events::add);

    Result result = search.run(StopSignal.NEVER);

    assertProvenLeast(result);
    assertThat(workers.replies).anyMatch(reply -> reply.getOutcomesCount() > 1);
    assertThat(events)
        .filteredOn(event -> event.getKind() == SearchEventKind.SEARCH_EVENT_KIND_OPENED)
        .extracting(SearchEvent::getBranchId)
        .doesNotHaveDuplicates();
    assertThat(events)
        .filteredOn(event -> event.getKind() == SearchEventKind.SEARCH_EVENT_KIND_BOUNDED)
        .hasSize(result.getStatistics().getBranches());
    assertThat(events)
        .extracting(event -> Math.rint(event.getProgress().getLowerBound() * 1e3))
        .isSorted();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void stableTreeGoesOutInSubtreesAndEndsAsLow(int count) {
    Scenario market = GridCity.of(3, 16, 3);
    Named workers = new Named(market, count);
    Search search = workers.search(Workers.STABLE, count);
    List<SearchEvent> events = new ArrayList<>();
    search.onEvent(events::add);

    Result result = search.run(StopSignal.NEVER);

    Result alone = new Workers(market).solve(Workers.STABLE);
    assertThat(workers.requests).anyMatch(sent -> sent.getStopWhenWhole() && sent.hasSubtrees());
    assertThat(result.getObjective())
        .isCloseTo(alone.getObjective(), within(2e-6 * alone.getObjective()));
    assertThat(result.getLowerBound()).isLessThanOrEqualTo(alone.getObjective());
    assertThat(events)
        .filteredOn(event -> event.getKind() == SearchEventKind.SEARCH_EVENT_KIND_OPENED)
        .extracting(SearchEvent::getBranchId)
        .doesNotHaveDuplicates();
  }

  @Test
  void sliceBoundsNoBranchBeyondItsMaxBound() {
    Named workers = new Named(1);
    workers.solve(Workers.MATCHING);

    assertThat(workers.requests).anyMatch(Branch::hasSubtrees);
    for (int i = 0; i < workers.requests.size(); i++) {
      double most = workers.requests.get(i).getSubtrees().getMaxBound();
      List<BranchOutcome> outcomes = workers.replies.get(i).getOutcomesList();
      List<Long> bounded = outcomes.stream().map(BranchOutcome::getId).toList();
      assertThat(outcomes.stream().flatMap(outcome -> outcome.getChildrenList().stream()))
          .noneMatch(child -> child.getBound() > most && bounded.contains(child.getId()));
    }
  }

  @Test
  void outcomesCarryNoWarmStarts() {
    Named workers = new Named(1);
    workers.solve(Workers.MATCHING);

    assertThat(workers.replies)
        .flatExtracting(BranchReply::getOutcomesList)
        .flatExtracting(outcome -> outcome.getChildrenList())
        .isNotEmpty()
        .noneMatch(Branch::hasWarmStart);
  }

  @Test
  void workerThatKnowsNoSubtreesLosesNoBranch() {
    Named released =
        new Named(1) {
          @Override
          public BranchReply bound(Branch branch, StopSignal stop) {
            return super.bound(branch.toBuilder().clearSubtrees().build(), stop);
          }
        };

    assertProvenLeast(released.solve(Workers.MATCHING));
  }

  @Test
  void branchesOfAFailedSliceGoOutAgainAlone() {
    Named failing =
        new Named(1) {
          @Override
          public BranchReply bound(Branch branch, StopSignal stop) {
            if (branch.hasSubtrees()) {
              throw new IllegalStateException("disk on fire");
            }
            return super.bound(branch, stop);
          }
        };

    Result result = failing.solve(Workers.MATCHING);

    assertProvenLeast(result);
    assertThat(result.getStatus().getDetail()).contains("disk on fire");
  }

  @Test
  void searchStoppedWithinASliceResumesOnNewWorkers() {
    Named first = new Named(1);
    AtomicInteger polls = new AtomicInteger();
    Search search = first.search(Workers.MATCHING, 1);
    Result stopped =
        search.run(
            () -> first.requests.stream().anyMatch(Branch::hasSubtrees) && polls.addAndGet(1) > 30);
    SearchState saved = search.save();
    Named second = new Named(2);

    assertThat(stopped.getLowerBound()).isLessThan(LEAST);
    assertThat(saved.getMatchingTree().getOpenBranchesList()).isNotEmpty();
    assertProvenLeast(
        new Search(second.network, Workers.MATCHING, second, second, 2, saved)
            .run(StopSignal.NEVER));
  }
}
