package io.maas.server.traces;

import io.maas.server.rpc.Caller;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work in a caller's trace. Work changes threads often here, so the trace travels in the
 * {@link Caller} rather than with the thread. While traces are off, a span does nothing.
 */
public final class TraceSpan implements AutoCloseable {
  private static final W3CTraceContextPropagator W3C = W3CTraceContextPropagator.getInstance();

  private static volatile @Nullable Tracer tracer;

  private final Span span;
  private final Caller caller;

  private TraceSpan(Span span, Caller caller) {
    this.span = span;
    this.caller = caller;
  }

  static void recordWith(Tracer chosen) {
    tracer = chosen;
  }

  /** Work that a server does by itself. */
  public static TraceSpan of(String name, Caller parent) {
    return start(name, SpanKind.INTERNAL, parent);
  }

  /** The work on one record of a Kafka topic. */
  public static TraceSpan ofRecord(String topic, Caller parent) {
    return start("process " + topic, SpanKind.CONSUMER, parent)
        .with("messaging.system", "kafka")
        .with("messaging.destination.name", topic);
  }

  /** A parent that is missing or malformed starts a new trace. */
  static TraceSpan start(String name, SpanKind kind, Caller parent) {
    Tracer current = tracer;
    if (current == null) {
      return new TraceSpan(Span.getInvalid(), parent.under("", ""));
    }
    Span span =
        current
            .spanBuilder(name)
            .setSpanKind(kind)
            .setParent(W3C.extract(Context.root(), parent, new ParentReader()))
            .startSpan();
    Map<String, String> headers = new HashMap<>();
    W3C.inject(Context.root().with(span), null, (none, key, value) -> headers.put(key, value));
    return new TraceSpan(
            span,
            parent.under(
                headers.getOrDefault(Caller.TRACE_HEADER, ""),
                headers.getOrDefault(Caller.TRACE_STATE_HEADER, "")))
        .with("maas.tenant", parent.tenant())
        .with("maas.job", parent.jobId());
  }

  /** The caller for whatever this work calls in turn. */
  public Caller caller() {
    return caller;
  }

  /** An empty value is left out. */
  public TraceSpan with(String attribute, String value) {
    if (!value.isEmpty()) {
      span.setAttribute(attribute, value);
    }
    return this;
  }

  void set(String attribute, long value) {
    span.setAttribute(attribute, value);
  }

  public void fail(String why) {
    span.setStatus(StatusCode.ERROR, why);
  }

  @Override
  public void close() {
    span.end();
  }

  private static final class ParentReader implements TextMapGetter<Caller> {
    @Override
    public Iterable<String> keys(Caller caller) {
      return List.of(Caller.TRACE_HEADER, Caller.TRACE_STATE_HEADER);
    }

    @Override
    public @Nullable String get(@Nullable Caller caller, String key) {
      if (caller == null) {
        return null;
      }
      return switch (key) {
        case Caller.TRACE_HEADER -> caller.traceParent();
        case Caller.TRACE_STATE_HEADER -> caller.traceState();
        default -> null;
      };
    }
  }
}
