package io.maas.model.strategy;

import io.maas.model.TravelerGroup;
import io.maas.model.util.WorkerPool;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Groups by destination, so that one strategy serves each run of them. Immutable. */
public final class Destinations {
  /** With fewer nodes times destinations than this, more threads gain nothing. */
  private static final long PARALLEL_WORK = 50_000;

  /**
   * Relative. A pass goes this far beyond the opt-out cost, so that a group that ties is in reach.
   */
  private static final double TIE = 1e-4;

  private final List<List<TravelerGroup>> runs;

  public Destinations(Collection<TravelerGroup> groups) {
    Map<Integer, List<TravelerGroup>> byDestination = new TreeMap<>();
    for (TravelerGroup group : groups) {
      byDestination.computeIfAbsent(group.destination(), unused -> new ArrayList<>()).add(group);
    }
    runs = List.copyOf(byDestination.values());
  }

  /**
   * Solves each destination's strategy as far as its groups' dearest opt-out cost, on every core.
   *
   * @param reader gets a strategy, which it must not keep, and the groups that travel there
   * @return what it made of each, in the order of the destinations
   */
  public <T> List<T> map(
      StrategyGraph open, BiFunction<OptimalStrategy, List<TravelerGroup>, T> reader) {
    boolean large = (long) runs.size() * open.graph.nodeCount() > PARALLEL_WORK;
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(runs.size());
    try (WorkerPool workers =
        new WorkerPool(large ? Runtime.getRuntime().availableProcessors() : 1)) {
      OptimalStrategy[] strategies = new OptimalStrategy[workers.size()];
      workers.run(
          runs.size(),
          (run, member) -> {
            if (strategies[member] == null) {
              strategies[member] = new OptimalStrategy(open);
            }
            List<TravelerGroup> groups = runs.get(run);
            double dearest = groups.stream().mapToDouble(TravelerGroup::optOutCost).max().orElse(0);
            strategies[member].solve(groups.get(0).destination(), Math.nextUp(dearest * (1 + TIE)));
            results.set(run, reader.apply(strategies[member], groups));
          });
    }
    return IntStream.range(0, runs.size()).mapToObj(results::get).toList();
  }
}
