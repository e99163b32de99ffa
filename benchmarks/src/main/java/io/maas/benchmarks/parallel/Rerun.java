package io.maas.benchmarks.parallel;

import io.maas.assignment.Assigner;
import io.maas.benchmarks.Report;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The seconds that a recorded search's requests take when they are sent again, by phase. */
record Rerun(double root, double firstDive, double tree) {
  /** Threads share each call up to the first dive, and then take a call each, as in a search. */
  static Rerun of(Network network, Recording recording, int threads) {
    Assigner assigner = new Assigner(network);
    double root = 0;
    double dive = 0;
    for (Call call : recording.calls().subList(0, recording.treeStart())) {
      long start = System.nanoTime();
      send(assigner, call, threads);
      if (call.isRoot()) {
        root += Report.secondsSince(start);
      } else {
        dive += Report.secondsSince(start);
      }
    }
    return new Rerun(root, dive, timeTree(assigner, recording, threads));
  }

  Rerun fastest(Rerun other) {
    return new Rerun(
        Math.min(root, other.root),
        Math.min(firstDive, other.firstDive),
        Math.min(tree, other.tree));
  }

  private static double timeTree(Assigner assigner, Recording recording, int threads) {
    CompletableFuture<Void> ready = CompletableFuture.completedFuture(null);
    List<CompletableFuture<Void>> replies =
        new ArrayList<>(Collections.nCopies(recording.treeStart(), ready));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    long start = System.nanoTime();
    try {
      for (Call call : recording.calls().subList(replies.size(), recording.calls().size())) {
        CompletableFuture<Void> parent =
            call.parent() == Call.NONE ? ready : replies.get(call.parent());
        replies.add(parent.thenRunAsync(() -> send(assigner, call, 1), pool));
      }
      replies.forEach(CompletableFuture::join);
      return Report.secondsSince(start);
    } finally {
      pool.shutdown();
    }
  }

  private static void send(Assigner assigner, Call call, int threads) {
    assigner.bound(call.request().toBuilder().setThreads(threads).build(), StopSignal.NEVER);
  }
}
