package io.maas.orchestrator.server.kafka;

import io.grpc.Status;
import io.maas.orchestrator.server.remote.Capacity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The workers' consumer group, and the branches that each member has in hand. Keys would spread
 * branches evenly only on average; with a few in flight, one worker would idle while another
 * queues.
 */
final class Roster {
  /** As many branches are remembered as a worker may have end states of. */
  private static final int REMEMBERED = 10_000;

  private final Map<Long, Worker> boundedBy = new LinkedHashMap<>();
  private Map<String, Worker> workers = new HashMap<>();
  private String whyEmpty = "The broker has not answered yet.";
  private int usualThreads = 1;
  private long turn;

  /** A member of the group. */
  static final class Worker {
    private List<Integer> partitions = List.of();
    private int threads;
    private int inHand;
    private long lastTurn;
  }

  /** A branch's place with a worker, and the partition that leads there. */
  record Seat(Worker worker, int partition) {}

  /** Takes in the partitions of each member that has any. */
  synchronized void update(Map<String, List<Integer>> members, String reasonIfNone) {
    Map<String, Worker> next = new HashMap<>();
    members.forEach(
        (member, partitions) -> {
          Worker worker = workers.getOrDefault(member, new Worker());
          worker.partitions = new ArrayList<>(partitions);
          next.put(member, worker);
        });
    workers = next;
    whyEmpty = reasonIfNone;
  }

  synchronized Capacity capacity() {
    return new Capacity(workers.size(), workers.values().stream().mapToInt(this::threads).sum());
  }

  /** UNAVAILABLE, with the reason, unless there is a worker. */
  synchronized void requireWorkers() {
    if (workers.isEmpty()) {
      throw Status.UNAVAILABLE.withDescription(whyEmpty).asRuntimeException();
    }
  }

  /** The least busy worker; of those with a free thread, the one that has the parent's routes. */
  synchronized Seat seat(long parentId) {
    requireWorkers();
    Worker home = boundedBy.get(parentId);
    Worker chosen =
        workers.values().stream()
            .min(
                Comparator.<Worker>comparingInt(worker -> worker.inHand / threads(worker))
                    .thenComparing(worker -> worker != home)
                    .thenComparingInt(worker -> worker.inHand)
                    .thenComparingLong(worker -> worker.lastTurn))
            .orElseThrow();
    chosen.inHand++;
    chosen.lastTurn = ++turn;
    return new Seat(chosen, chosen.partitions.get(0));
  }

  synchronized void answered(Seat seat, long branchId, int threads) {
    if (threads > 0) {
      seat.worker().threads = threads;
      usualThreads = threads;
    }
    boundedBy.put(branchId, seat.worker());
    if (boundedBy.size() > REMEMBERED) {
      boundedBy.remove(boundedBy.keySet().iterator().next());
    }
  }

  synchronized boolean hasLeft(Seat seat) {
    return !workers.containsValue(seat.worker());
  }

  synchronized void vacate(Seat seat) {
    seat.worker().inHand--;
  }

  /** A worker that has not answered yet is taken to be like the others. */
  private int threads(Worker worker) {
    return worker.threads > 0 ? worker.threads : usualThreads;
  }
}
