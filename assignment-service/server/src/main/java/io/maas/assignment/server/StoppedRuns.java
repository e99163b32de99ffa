package io.maas.assignment.server;

import io.maas.model.StopSignal;
import io.maas.v1.StopRecord;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** The runs that orchestrators have stopped, from the topic maas.stops. */
@Singleton
final class StoppedRuns {
  /** Far more than stop while one branch waits in the topic. */
  private static final int REMEMBERED = 50_000;

  private final Set<String> stopped = ConcurrentHashMap.newKeySet();
  private final Queue<String> oldestFirst = new ArrayDeque<>();
  private final Records records;

  StoppedRuns(Records records) {
    this.records = records;
  }

  @Incoming("stops")
  void onStop(ConsumerRecord<byte[], byte[]> record) {
    records.read(record, StopRecord.parser(), StopRecord::getRunId).ifPresent(this::remember);
  }

  StopSignal signalOf(String runId) {
    return () -> stopped.contains(runId);
  }

  private synchronized void remember(StopRecord stop) {
    if (stopped.add(stop.getRunId())) {
      oldestFirst.add(stop.getRunId());
    }
    if (oldestFirst.size() > REMEMBERED) {
      stopped.remove(oldestFirst.remove());
    }
  }
}
