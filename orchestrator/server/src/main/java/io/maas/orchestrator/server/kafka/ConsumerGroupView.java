package io.maas.orchestrator.server.kafka;

import io.grpc.Status;
import io.maas.orchestrator.server.remote.Capacity;
import io.maas.v1.Branch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The workers' consumer group, and the branches that each member has in hand. Keys would spread
 * branches evenly only on average; with a few in flight, one worker would idle while another
 * queues.
 */
final class ConsumerGroupView {
  private Map<String, Worker> workers = new HashMap<>();
  private String whyEmpty = "The broker has not answered yet.";
  private int defaultThreads = 1;
  private long turn;

  /** A member of the group. */
  static final class Worker {
    private List<Integer> partitions = List.of();
    private String name = "";
    private int threads;
    private int inFlight;
    private long lastTurn;

    /** It left the view with the broker, and may well be alive. */
    private boolean outOfSight;

    private boolean isNamed(String wanted) {
      return !wanted.isEmpty() && wanted.equals(name);
    }
  }

  /** A branch's place with a worker, and the partition that leads there. */
  record Slot(Worker worker, int partition, boolean preferred, int places) {}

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

  /** Forgets the members while the broker does not answer. */
  synchronized void lose(String reason) {
    workers.values().forEach(worker -> worker.outOfSight = true);
    update(Map.of(), reason);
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

  /** The least busy worker; of those with a free thread, the one that the branch names. */
  synchronized Slot reserve(Branch branch) {
    String preferred = branch.getWorker();
    requireWorkers();
    Worker chosen =
        workers.values().stream()
            .min(
                Comparator.<Worker>comparingInt(worker -> worker.inFlight / threads(worker))
                    .thenComparing(worker -> !worker.isNamed(preferred))
                    .thenComparingInt(worker -> worker.inFlight)
                    .thenComparingLong(worker -> worker.lastTurn))
            .orElseThrow();
    chosen.inFlight += places(branch);
    chosen.lastTurn = ++turn;
    return new Slot(chosen, chosen.partitions.get(0), chosen.isNamed(preferred), places(branch));
  }

  /** A dive lasts many slices, so it also takes the place in the queue behind it. */
  private static int places(Branch branch) {
    return switch (branch.getTask()) {
      case BRANCH_TASK_DIVE, BRANCH_TASK_IMPROVE, BRANCH_TASK_EXPLORE -> 2;
      default -> 1;
    };
  }

  synchronized void answered(Slot slot, String name, int threads) {
    if (threads > 0) {
      slot.worker().threads = threads;
      defaultThreads = threads;
    }
    slot.worker().name = name;
  }

  synchronized boolean hasLeft(Slot slot) {
    return !workers.containsValue(slot.worker());
  }

  /** Whether the broker itself has dropped the worker. */
  synchronized boolean hasDied(Slot slot) {
    return hasLeft(slot) && !slot.worker().outOfSight;
  }

  synchronized void release(Slot slot) {
    slot.worker().inFlight -= slot.places();
  }

  /** A worker that has not answered yet is taken to be like the others. */
  private int threads(Worker worker) {
    return worker.threads > 0 ? worker.threads : defaultThreads;
  }
}
