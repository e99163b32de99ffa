package io.maas.cli.remote;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.rpc.RetryInfo;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.ConnectivityState;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.okhttp.OkHttpChannelBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.MetadataUtils;
import io.maas.cli.remote.ClusterException.Kind;
import io.maas.model.RetryPolicy;
import io.maas.model.StopSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLHandshakeException;

/** A channel to the orchestrator that waits out its outages, and puts its refusals into words. */
final class Connection implements AutoCloseable {
  /** An address that has never answered is more likely wrong than restarting. */
  private static final Duration FIRST_CONTACT = Duration.ofSeconds(10);

  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(10);

  /** Pings find a connection that died in silence. */
  private static final long PING_SECONDS = 20;

  private static final Set<Status.Code> OUTAGES =
      Set.of(
          Status.Code.UNAVAILABLE,
          Status.Code.DEADLINE_EXCEEDED,
          Status.Code.CANCELLED,
          Status.Code.ABORTED);
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final Server server;
  private final Consumer<String> notices;
  private final ManagedChannel channel;
  private volatile boolean everAnswered;
  private volatile boolean waiting;
  private volatile long lastHeard = System.nanoTime();

  Connection(Server server, Consumer<String> notices) {
    this.server = server;
    this.notices = notices;
    try {
      channel =
          OkHttpChannelBuilder.forAddress(server.host(), server.port(), credentials(server))
              .keepAliveTime(PING_SECONDS, SECONDS)
              .build();
    } catch (IOException | IllegalArgumentException e) {
      String problem = server.authority() + " is no readable PEM file of certificates.";
      throw new ClusterException(Kind.BAD_INPUT, problem, e);
    }
  }

  private static ChannelCredentials credentials(Server server) throws IOException {
    Path authority = server.authority();
    if (authority != null) {
      return TlsChannelCredentials.newBuilder().trustManager(authority.toFile()).build();
    }
    return server.tls() ? TlsChannelCredentials.create() : InsecureChannelCredentials.create();
  }

  /** Makes a call that is safe to repeat, again and again until the server answers. */
  <T> T withRetries(Function<Channel, T> call) {
    AtomicLong outageBegan = new AtomicLong(System.nanoTime());
    T answer =
        RetryPolicy.call(
            () -> call.apply(authorized()),
            StatusRuntimeException.class,
            failure -> {
              if (lastHeard - outageBegan.get() > 0) {
                outageBegan.set(System.nanoTime());
              }
              noteOutage(failure, Duration.ofNanos(System.nanoTime() - outageBegan.get()));
            },
            StopSignal.NEVER);
    heard();
    return answer;
  }

  /** Ends an outage. A stream calls it for each message. */
  void heard() {
    everAnswered = true;
    lastHeard = System.nanoTime();
    if (waiting) {
      waiting = false;
      notices.accept(server.address() + " answers.");
    }
  }

  /** Throws unless the failure is an outage that is still worth waiting for. */
  private void noteOutage(StatusRuntimeException failure, Duration outage) {
    Status status = failure.getStatus();
    boolean connected = channel.getState(false) == ConnectivityState.READY;
    everAnswered |= connected;
    // A connection that breaks within a message is INTERNAL.
    boolean broken = !connected && status.getCode() == Status.Code.INTERNAL;
    if (!OUTAGES.contains(status.getCode()) && !broken && !isBusy(failure)) {
      throw refusal(failure);
    }
    boolean abandoned = channel.isShutdown() || Thread.currentThread().isInterrupted();
    if (abandoned || outage.compareTo(everAnswered ? LONGEST_OUTAGE : FIRST_CONTACT) > 0) {
      throw new ClusterException(Kind.OTHER, silence(status), failure);
    }
    if (!waiting) {
      waiting = true;
      notices.accept("Waiting for " + server.address() + ": " + reason(status));
    }
    channel.resetConnectBackoff();
  }

  /** A server that is short of memory for the moment says when to call again. */
  private static boolean isBusy(StatusRuntimeException failure) {
    return StatusProto.fromStatusAndTrailers(failure.getStatus(), failure.getTrailers())
        .getDetailsList()
        .stream()
        .anyMatch(detail -> detail.is(RetryInfo.class));
  }

  private String silence(Status status) {
    String problem = server.address() + " does not answer: " + reason(status);
    if (everAnswered) {
      return problem;
    }
    if (status.getCause() instanceof SSLHandshakeException) {
      return problem
          + "\nIf its certificate is from a private authority, name that with --ca-file.";
    }
    return problem
        + (server.tls()
            ? "\nCheck the address, and that the server uses TLS."
            : "\nCheck the address. A server with TLS needs https:// before it.")
        + " deploy/local-cluster start runs a cluster on this machine.";
  }

  private ClusterException refusal(StatusRuntimeException failure) {
    Status status = failure.getStatus();
    String reason = reason(status);
    return switch (status.getCode()) {
      case INVALID_ARGUMENT -> new ClusterException(Kind.BAD_INPUT, reason, failure);
      case NOT_FOUND -> new ClusterException(Kind.NOT_FOUND, reason, failure);
      case UNAUTHENTICATED, PERMISSION_DENIED ->
          new ClusterException(
              Kind.OTHER,
              (server.address() + " refused access: " + reason)
                  + "\nPut a valid token in MAAS_TOKEN, or name its file with --token-file.",
              failure);
      default -> new ClusterException(Kind.OTHER, status.getCode() + ": " + reason, failure);
    };
  }

  private static String reason(Status status) {
    Throwable cause = status.getCause();
    String reason = cause == null ? status.getDescription() : cause.getMessage();
    return Objects.requireNonNullElse(reason, status.getCode().name());
  }

  private Channel authorized() {
    String token = server.token().get();
    Metadata headers = new Metadata();
    if (!token.isEmpty()) {
      headers.put(AUTHORIZATION, "Bearer " + token);
    }
    return ClientInterceptors.intercept(
        channel, MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }
}
