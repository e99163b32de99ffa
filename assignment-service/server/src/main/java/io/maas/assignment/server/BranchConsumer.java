package io.maas.assignment.server;

import com.google.protobuf.Timestamp;
import io.grpc.Status;
import io.maas.model.StopSignal;
import io.maas.server.peers.Topics;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.JobLog;
import io.maas.server.rpc.Statuses;
import io.maas.server.threads.HeapGuard;
import io.maas.server.traces.TraceSpan;
import io.maas.v1.BranchRecord;
import io.maas.v1.BranchReply;
import io.maas.v1.ReplyRecord;
import io.maas.v1.WorkerFailure;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Answers each record of maas.branches on maas.replies, with a reply or with its failure. */
@Singleton
final class BranchConsumer {
  static final String POOL = "branches";

  private static final double LEAVE_SECONDS = 5;
  private static final Logger LOG = Logger.getLogger(BranchConsumer.class);

  private final Worker worker;
  private final Records records;
  private final StoppedRuns stoppedRuns;
  private final HeapGuard heap;
  private final AtomicInteger inHand = new AtomicInteger();
  private volatile boolean leaving;

  BranchConsumer(Worker worker, Records records, StoppedRuns stoppedRuns, HeapGuard heap) {
    this.heap = heap;
    this.worker = worker;
    this.records = records;
    this.stoppedRuns = stoppedRuns;
  }

  /**
   * Null is no reply. A record is acknowledged before its work, so that one which kills its worker
   * is not handed to the next; the orchestrator sends again what it still needs.
   */
  @Incoming("branches")
  @Outgoing("replies")
  @Acknowledgment(Acknowledgment.Strategy.PRE_PROCESSING)
  @Blocking(value = POOL, ordered = false)
  @Nullable Record<String, byte[]> onBranch(ConsumerRecord<byte[], byte[]> record) {
    BranchRecord work =
        records.read(record, BranchRecord.parser(), BranchRecord::getRunId).orElse(null);
    if (work == null) {
      return null;
    } else if (work.hasExpireTime() && isPast(work.getExpireTime())) {
      records.count("expired");
      return null;
    }
    Caller sender =
        new Caller(work.getTenant(), work.getJobId())
            .under(
                Records.header(record, Caller.TRACE_HEADER),
                Records.header(record, Caller.TRACE_STATE_HEADER));
    inHand.incrementAndGet();
    try (JobLog unused = JobLog.of(work.getJobId());
        TraceSpan span = TraceSpan.ofRecord(record.topic(), sender)) {
      ReplyRecord reply = answer(span.caller(), work);
      if (reply.hasFailure() && reply.getFailure().getCode() != Status.Code.CANCELLED.value()) {
        span.fail(reply.getFailure().getMessage());
      }
      return Record.of(work.getRunId(), reply.toByteArray());
    } finally {
      inHand.decrementAndGet();
    }
  }

  /** Hands back what has been proven, so that a worker which is retired is not taken for killed. */
  void leave(@Observes ShutdownDelayInitiatedEvent event) throws InterruptedException {
    leaving = true;
    StopSignal overdue = StopSignal.after(LEAVE_SECONDS);
    // It also pauses after the last one, whose reply is then on its way.
    for (boolean busy = inHand.get() > 0; busy && !overdue.isRaised(); Thread.sleep(200)) {
      busy = inHand.get() > 0;
    }
  }

  private ReplyRecord answer(Caller caller, BranchRecord work) {
    ReplyRecord.Builder reply =
        ReplyRecord.newBuilder()
            .setJobId(work.getJobId())
            .setRunId(work.getRunId())
            .setSequence(work.getSequence())
            .setWorker(worker.name())
            .setWorkerThreads(worker.threads());
    try {
      StopSignal stop = stoppedRuns.signalOf(work.getRunId()).or(() -> leaving);
      stop.throwIfRaised();
      BranchReply found =
          heap.guard(stop, signal -> worker.bound(caller, work.getRequest(), signal));
      ReplyRecord fitting = fit(reply.setReply(found));
      records.count("answered");
      return fitting;
    } catch (RuntimeException | Error failure) {
      return reply.setFailure(report(work, failure)).build();
    }
  }

  /**
   * Multipliers only speed the children up, so they go first when a reply is too large for Kafka.
   */
  static ReplyRecord fit(ReplyRecord.Builder reply) {
    if (reply.build().getSerializedSize() > Topics.VALUE_BYTES) {
      reply
          .getReplyBuilder()
          .getWarmStartBuilder()
          .clearGroupSizes()
          .clearGates()
          .clearGatePrices()
          .clearArcs()
          .clearArcPrices();
    }
    ReplyRecord fitted = reply.build();
    if (fitted.getSerializedSize() > Topics.VALUE_BYTES) {
      throw Statuses.exhausted(
          "The reply has %d bytes, too many for Kafka. Solve this scenario without a broker."
              .formatted(fitted.getSerializedSize()));
    }
    return fitted;
  }

  private WorkerFailure report(BranchRecord work, Throwable failure) {
    Status status = Statuses.of(failure).getStatus();
    long branch = work.getRequest().getBranch().getId();
    switch (status.getCode()) {
      case CANCELLED -> LOG.debugf("Branch %d was stopped.", branch);
      case INTERNAL -> LOG.errorf(failure, "Branch %d failed.", branch);
      default -> LOG.warnf("Branch %d failed: %s", branch, status.getDescription());
    }
    records.count(status.getCode() == Status.Code.CANCELLED ? "stopped" : "failed");
    return WorkerFailure.newBuilder()
        .setCode(status.getCode().value())
        .setMessage(Objects.requireNonNullElse(status.getDescription(), ""))
        .build();
  }

  /** To the second; unlike a conversion, this cannot fail on a time that is out of range. */
  private static boolean isPast(Timestamp time) {
    return time.getSeconds() < Instant.now().getEpochSecond();
  }
}
