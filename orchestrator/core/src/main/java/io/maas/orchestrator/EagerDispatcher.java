package io.maas.orchestrator;

import org.jspecify.annotations.Nullable;

/** Applies each outcome as it arrives, so that no worker waits for one that is slow or gone. */
final class EagerDispatcher implements Dispatcher {
  private final SearchStateMachine state;
  private final int threads;
  private @Nullable Work ready;

  /** The work in trees that is ready or in flight. */
  private int branches;

  EagerDispatcher(SearchStateMachine state, int threads) {
    this.state = state;
    this.threads = threads;
  }

  @Override
  public @Nullable Work take() {
    if (ready == null && branches < threads - state.heldBackRequests()) {
      ready = state.nextBranch(threads, branches == 0 ? threads : 1, false);
      branches += ready == null ? 0 : 1;
    }
    Work work = state.nextPricing(ready == null);
    if (work == null) {
      work = ready;
      ready = null;
    }
    return work;
  }

  @Override
  public void complete(Work work, Runnable outcome) {
    branches -= work instanceof Work.Price ? 0 : 1;
    outcome.run();
  }
}
