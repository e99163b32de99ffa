package io.maas.benchmarks.parallel;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A recorded search as it would run on workers of one thread each, in seconds by phase. The tree is
 * taken to stay the same, though a real search that hears of good designs later bounds more.
 *
 * @param criticalPath the tree's time with a worker for every call
 */
record Estimate(double root, double firstDive, double tree, double criticalPath, double pricing) {
  private record Running(int call, double end) {}

  /** Each call holds its worker for its own time and one round trip of {@code latency} seconds. */
  static Estimate of(Recording recording, int workers, double latency) {
    List<Call> opening = recording.calls().subList(0, recording.treeStart());
    return new Estimate(
        opening.stream().filter(Call::isRoot).mapToDouble(call -> call.seconds() + latency).sum(),
        opening.stream().filter(Call::isDive).mapToDouble(call -> call.seconds() + latency).sum(),
        schedule(recording, workers, latency),
        schedule(recording, Integer.MAX_VALUE, latency),
        recording.closingSeconds() + latency);
  }

  double total() {
    return root + firstDive + tree + pricing;
  }

  /**
   * The largest part of the total. The tree counts as its critical path and the wait for workers.
   */
  String limit() {
    return Stream.of(
            Map.entry("root", root),
            Map.entry("first dive", firstDive),
            Map.entry("critical path", criticalPath),
            Map.entry("too few workers", tree - criticalPath),
            Map.entry("final pricing", pricing))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** List scheduling (Graham, 1966): a free worker takes the earliest call whose parent is done. */
  private static double schedule(Recording recording, int workers, double latency) {
    List<Call> calls = recording.calls();
    int start = recording.treeStart();
    Map<Integer, List<Integer>> children =
        IntStream.range(start, calls.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    call ->
                        calls.get(call).parent() < start ? Call.NONE : calls.get(call).parent()));
    Queue<Integer> ready = new PriorityQueue<>(children.getOrDefault(Call.NONE, List.of()));
    Queue<Running> running = new PriorityQueue<>(Comparator.comparingDouble(Running::end));
    double now = 0;
    while (!ready.isEmpty() || !running.isEmpty()) {
      while (!ready.isEmpty() && running.size() < workers) {
        int call = ready.remove();
        running.add(new Running(call, now + calls.get(call).seconds() + latency));
      }
      Running done = running.remove();
      now = done.end();
      ready.addAll(children.getOrDefault(done.call(), List.of()));
    }
    return now;
  }
}
