package io.maas.orchestrator.server.remote;

/** The workers that bound branches, and their threads in all. Both count as at least one. */
public record Capacity(int workers, int threads) {
  public Capacity {
    workers = Math.max(1, workers);
    threads = Math.max(workers, threads);
  }

  /** The branches that keep every thread busy: one each, and one more on its way to each worker. */
  public int inFlight() {
    return threads + workers;
  }
}
