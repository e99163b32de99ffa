package io.maas.assignment.server;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;

/** Reads the values of Kafka records, and counts what becomes of them. */
@Singleton
final class Records {
  private static final Logger LOG = Logger.getLogger(Records.class);

  private final MeterRegistry metrics;

  Records(MeterRegistry metrics) {
    this.metrics = metrics;
  }

  /**
   * The value, or nothing if it is unreadable; a channel would stop at an exception.
   *
   * @param runId a value without one is of another kind, though its bytes happen to parse
   */
  <T> Optional<T> read(
      ConsumerRecord<byte[], byte[]> record, Parser<T> parser, Function<T, String> runId) {
    String fault;
    try {
      T value = parser.parseFrom(Objects.requireNonNullElse(record.value(), new byte[0]));
      if (!runId.apply(value).isEmpty()) {
        return Optional.of(value);
      }
      fault = "It names no run.";
    } catch (InvalidProtocolBufferException e) {
      fault = e.getMessage();
    }
    LOG.warnf(
        "Skipped the unreadable record %d of %s-%d. %s",
        record.offset(), record.topic(), record.partition(), fault);
    count("unreadable");
    return Optional.empty();
  }

  /** Empty if the record lacks it. */
  static String header(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null
        ? ""
        : new String(header.value(), StandardCharsets.UTF_8);
  }

  void count(String outcome) {
    metrics.counter("maas.worker.records", "outcome", outcome).increment();
  }
}
