package io.maas.server.peers;

import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.NameResolverRegistry;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import io.grpc.util.AdvancedTlsX509TrustManager;
import io.grpc.util.CertificateUtils;
import io.maas.server.config.Settings;
import io.maas.server.config.WatchedFile;
import io.maas.server.rpc.Caller;
import io.maas.server.threads.Threads;
import io.smallrye.health.api.Wellness;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Channels to the other servers. Each call carries this server's token, the tenant and the job. */
@Singleton
public final class Peers {
  private static final Metadata.Key<String> AUTHORIZATION = header("authorization");
  private static final Metadata.Key<String> TENANT = header(Caller.TENANT_HEADER);
  private static final Metadata.Key<String> JOB = header(Caller.JOB_HEADER);
  private static final Metadata.Key<String> TRACE = header(Caller.TRACE_HEADER);
  private static final Metadata.Key<String> TRACE_STATE = header(Caller.TRACE_STATE_HEADER);

  /** With as long again for the answer, how soon a peer that vanished is noticed. */
  private static final int PING_SECONDS = 10;

  private final Settings settings;
  private final ChannelCredentials credentials;
  private final ServiceToken token;
  private final Map<String, ManagedChannel> channels = new ConcurrentHashMap<>();
  private final ScheduledExecutorService clock = Threads.scheduler("peers");

  Peers(Settings settings, @Wellness ServiceToken token) {
    this.settings = settings;
    credentials = credentials(settings);
    this.token = token;
    if (settings.auth().tokenFile().isEmpty() && settings.auth().publicKey().isPresent()) {
      throw new IllegalArgumentException(
          "maas.auth.token-file is not set. With authentication on, this server needs a token of"
              + " its own to call the others.");
    }
    NameResolverRegistry.getDefaultRegistry().register(new AddressResolver.Provider());
    // gRPC would wait up to two minutes before it tries a server again.
    var unused =
        clock.scheduleWithFixedDelay(
            () -> channels.values().forEach(ManagedChannel::resetConnectBackoff),
            1,
            1,
            TimeUnit.SECONDS);
  }

  public Channel network(Caller caller) {
    return channel("maas.network.address", settings.network(), caller);
  }

  public Channel assignment(Caller caller) {
    return channel("maas.assignment.address", settings.assignment(), caller);
  }

  public Channel pricing(Caller caller) {
    return channel("maas.pricing.address", settings.pricing(), caller);
  }

  private Channel channel(String setting, Settings.Service service, Caller caller) {
    Metadata headers = new Metadata();
    token.require().ifPresent(text -> headers.put(AUTHORIZATION, "Bearer " + text));
    headers.put(TENANT, URLEncoder.encode(caller.tenant(), StandardCharsets.UTF_8));
    headers.put(JOB, caller.jobId());
    if (!caller.traceParent().isEmpty()) {
      headers.put(TRACE, caller.traceParent());
    }
    if (!caller.traceState().isEmpty()) {
      headers.put(TRACE_STATE, caller.traceState());
    }
    return ClientInterceptors.intercept(
        channels.computeIfAbsent(setting, unused -> open(setting, service)),
        MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  private ManagedChannel open(String setting, Settings.Service service) {
    String target = AddressResolver.target(setting, service.address().orElse(""));
    return Grpc.newChannelBuilder(target, credentials)
        .defaultLoadBalancingPolicy("round_robin")
        .maxInboundMessageSize(settings.limits().messageBytes())
        .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(PING_SECONDS, TimeUnit.SECONDS)
        .build();
  }

  private ChannelCredentials credentials(Settings settings) {
    Optional<String> trusted = settings.tls().trusted();
    if (settings.tls().certificate().isEmpty()) {
      return InsecureChannelCredentials.create();
    } else if (trusted.isEmpty()) {
      return TlsChannelCredentials.create();
    }
    AdvancedTlsX509TrustManager trust = trustManager();
    WatchedFile<X509Certificate[]> authorities =
        new WatchedFile<>(
            "maas.tls.trusted",
            Path.of(trusted.get()),
            text -> {
              X509Certificate[] read = certificates(text);
              trust.updateTrustCredentials(read);
              return read;
            });
    var unused = clock.scheduleWithFixedDelay(authorities::get, 1, 1, TimeUnit.SECONDS);
    return TlsChannelCredentials.newBuilder().trustManager(trust).build();
  }

  private static AdvancedTlsX509TrustManager trustManager() {
    try {
      return AdvancedTlsX509TrustManager.newBuilder().build();
    } catch (CertificateException e) {
      throw new IllegalStateException(e);
    }
  }

  private static X509Certificate[] certificates(String pem) throws CertificateException {
    X509Certificate[] read =
        CertificateUtils.getX509Certificates(
            new ByteArrayInputStream(pem.getBytes(StandardCharsets.ISO_8859_1)));
    if (read.length == 0) {
      throw new CertificateException("It holds no certificate.");
    }
    return read;
  }

  private static Metadata.Key<String> header(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }

  @PreDestroy
  void close() {
    clock.shutdownNow();
    channels.values().forEach(ManagedChannel::shutdownNow);
  }
}
