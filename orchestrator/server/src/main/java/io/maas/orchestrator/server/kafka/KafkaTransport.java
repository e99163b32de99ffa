package io.maas.orchestrator.server.kafka;

import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.maas.model.StopSignal;
import io.maas.orchestrator.server.remote.Capacity;
import io.maas.orchestrator.server.remote.LostCallException;
import io.maas.orchestrator.server.remote.Transport;
import io.maas.orchestrator.server.remote.Waits;
import io.maas.orchestrator.server.store.Lease;
import io.maas.server.config.Settings;
import io.maas.server.peers.Topics;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Statuses;
import io.maas.v1.BoundBranchRequest;
import io.maas.v1.BranchRecord;
import io.maas.v1.BranchReply;
import io.maas.v1.ReplyRecord;
import io.maas.v1.StopRecord;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/**
 * Sends branches through Kafka. The search's open nodes are the truth, not the broker: a branch is
 * sent again if its worker leaves or its reply is overdue, and the first reply counts.
 */
@ApplicationScoped
public class KafkaTransport implements Transport {
  private static final Logger LOG = Logger.getLogger(KafkaTransport.class);
  private static final int BUFFERED = 4096;
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);

  /** Workers skip older records. It is long, so that their clocks may be well off. */
  private static final Duration SHELF_LIFE = Duration.ofMinutes(10);

  /** The group drops a worker 5 to 6 s after its death. One dropped sooner never saw the branch. */
  private static final double DEAD_BEFORE_SECONDS = 4;

  private final Emitter<byte[]> branches;
  private final Emitter<byte[]> stops;
  private final Replies replies;
  private final Broker broker;
  private final ConsumerGroupView group;
  private final Counter resent;
  private final int resendSeconds;
  private final AtomicLong sequence = new AtomicLong();

  KafkaTransport(
      @Channel("branches") @OnOverflow(value = OnOverflow.Strategy.BUFFER, bufferSize = BUFFERED)
          Emitter<byte[]> branches,
      @Channel("stops") @OnOverflow(value = OnOverflow.Strategy.BUFFER, bufferSize = BUFFERED)
          Emitter<byte[]> stops,
      Replies replies,
      Broker broker,
      Settings settings,
      MeterRegistry meters) {
    this.branches = branches;
    this.stops = stops;
    this.replies = replies;
    this.broker = broker;
    group = broker.group;
    resent = meters.counter("maas.branches.resent");
    resendSeconds = settings.kafka().resendSeconds();
  }

  @Override
  public Capacity capacity() {
    return group.capacity();
  }

  @Override
  public boolean isSilent() {
    return broker.isSilent();
  }

  @Override
  public BranchReply bound(Lease lease, BoundBranchRequest request, StopSignal stop) {
    BranchRecord.Builder record = record(lease, request);
    CompletableFuture<ReplyRecord> awaited = replies.expect(lease.runId(), record.getSequence());
    List<ConsumerGroupView.Slot> slots = new ArrayList<>();
    StopSignal delivered = StopSignal.after(DEAD_BEFORE_SECONDS);
    try {
      for (double timeout = resendSeconds; ; timeout *= 2) {
        ConsumerGroupView.Slot slot = group.reserve(request.getBranch());
        slots.add(slot);
        send(lease, slot.preferred() ? withoutWarmStart(record) : record, slot, awaited);
        Optional<ReplyRecord> reply = await(awaited, slots, StopSignal.after(timeout), stop);
        if (reply.isPresent()) {
          group.answered(slot, reply.get().getWorker(), reply.get().getWorkerThreads());
          return outcome(reply.get());
        }
        resent.increment();
        if (delivered.isRaised() && slots.stream().anyMatch(group::hasDied)) {
          throw new LostCallException(null);
        } else if (slots.stream().anyMatch(group::hasLeft)) {
          group.requireWorkers();
          throw Statuses.error(Status.UNAVAILABLE, "The branch's worker has left the group.");
        }
        LOG.info("A branch has no reply, and is sent again.");
      }
    } finally {
      replies.forget(lease.runId(), record.getSequence());
      slots.forEach(group::release);
    }
  }

  @Override
  public void stop(Lease lease) {
    try {
      stops.send(Message.of(StopRecord.newBuilder().setRunId(lease.runId()).build().toByteArray()));
    } catch (RuntimeException e) {
      LOG.warnf("The workers will finish the branches that they have: %s", e.getMessage());
    }
  }

  private BranchRecord.Builder record(Lease lease, BoundBranchRequest request) {
    BranchRecord.Builder record =
        BranchRecord.newBuilder()
            .setTenant(lease.tenant())
            .setJobId(lease.job().getId())
            .setRunId(lease.runId())
            .setSequence(sequence.incrementAndGet())
            .setRequest(request);
    return request.getSerializedSize() > Topics.VALUE_BYTES ? withoutWarmStart(record) : record;
  }

  /** As sound, and as fast for the worker that has the parent's end state. */
  private static BranchRecord.Builder withoutWarmStart(BranchRecord.Builder record) {
    BranchRecord.Builder bare = record.clone();
    bare.getRequestBuilder().getBranchBuilder().clearWarmStart();
    return bare;
  }

  private void send(
      Lease lease,
      BranchRecord.Builder record,
      ConsumerGroupView.Slot slot,
      CompletableFuture<ReplyRecord> awaited) {
    byte[] value =
        record
            .setExpireTime(Timestamps.fromMillis(Instant.now().plus(SHELF_LIFE).toEpochMilli()))
            .build()
            .toByteArray();
    try {
      branches.send(
          Message.of(value)
              .addMetadata(
                  OutgoingKafkaRecordMetadata.<String>builder()
                      .withKey(record.getJobId())
                      .withPartition(slot.partition())
                      .withHeaders(headers(lease.caller()))
                      .build())
              .withNack(
                  failure -> {
                    refused(awaited, failure);
                    return CompletableFuture.completedFuture(null);
                  }));
    } catch (RuntimeException e) {
      refused(awaited, e);
    }
  }

  private static Headers headers(Caller caller) {
    Headers headers = new RecordHeaders();
    if (!caller.traceState().isEmpty()) {
      headers.add(Caller.TRACE_STATE_HEADER, caller.traceState().getBytes(StandardCharsets.UTF_8));
    }
    return caller.traceParent().isEmpty()
        ? headers
        : headers.add(Caller.TRACE_HEADER, caller.traceParent().getBytes(StandardCharsets.UTF_8));
  }

  private static void refused(CompletableFuture<ReplyRecord> awaited, Throwable failure) {
    awaited.completeExceptionally(
        Statuses.error(
            Status.UNAVAILABLE, "The broker did not take a branch: " + failure.getMessage()));
  }

  private Optional<ReplyRecord> await(
      CompletableFuture<ReplyRecord> awaited,
      List<ConsumerGroupView.Slot> slots,
      StopSignal overdue,
      StopSignal stop) {
    Optional<ReplyRecord> reply;
    do {
      reply = Waits.await(awaited, LOOK_EVERY, stop);
    } while (reply.isEmpty() && !overdue.isRaised() && slots.stream().noneMatch(group::hasLeft));
    return reply;
  }

  private static BranchReply outcome(ReplyRecord record) {
    if (record.hasFailure()) {
      throw Status.fromCodeValue(record.getFailure().getCode())
          .withDescription(record.getFailure().getMessage())
          .asRuntimeException();
    }
    return record.getReply();
  }
}
