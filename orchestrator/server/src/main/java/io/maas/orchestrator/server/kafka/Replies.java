package io.maas.orchestrator.server.kafka;

import com.google.protobuf.InvalidProtocolBufferException;
import io.maas.v1.ReplyRecord;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Hands each reply to the call that waits for it, once. Every orchestrator reads every reply. */
@Singleton
class Replies {
  static final String CHANNEL = "replies";

  private static final Logger LOG = Logger.getLogger(Replies.class);

  private final Map<Request, CompletableFuture<ReplyRecord>> awaited = new ConcurrentHashMap<>();
  private final Counter unreadable;
  private final Counter unawaited;

  private record Request(String runId, long sequence) {}

  Replies(MeterRegistry meters) {
    unreadable = meters.counter("maas.replies.ignored", "reason", "unreadable");
    unawaited = meters.counter("maas.replies.ignored", "reason", "unawaited");
  }

  CompletableFuture<ReplyRecord> expect(String runId, long sequence) {
    CompletableFuture<ReplyRecord> reply = new CompletableFuture<>();
    awaited.put(new Request(runId, sequence), reply);
    return reply;
  }

  void forget(String runId, long sequence) {
    awaited.remove(new Request(runId, sequence));
  }

  /** Never throws, as that would end the channel. */
  @Incoming(CHANNEL)
  void receive(byte @Nullable [] value) {
    ReplyRecord reply = parse(value);
    if (reply.getOutcomeCase() == ReplyRecord.OutcomeCase.OUTCOME_NOT_SET) {
      LOG.warn("Skipped a record that is no reply. A branch that lacks one is sent again.");
      unreadable.increment();
      return;
    }
    CompletableFuture<ReplyRecord> caller =
        awaited.remove(new Request(reply.getRunId(), reply.getSequence()));
    if (caller == null) {
      unawaited.increment();
    } else {
      caller.complete(reply);
    }
  }

  private static ReplyRecord parse(byte @Nullable [] value) {
    try {
      return value == null ? ReplyRecord.getDefaultInstance() : ReplyRecord.parseFrom(value);
    } catch (InvalidProtocolBufferException e) {
      return ReplyRecord.getDefaultInstance();
    }
  }
}
