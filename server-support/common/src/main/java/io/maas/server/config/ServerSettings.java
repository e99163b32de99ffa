package io.maas.server.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Derives how a server listens, checks tokens and reaches Kafka. */
public final class ServerSettings extends DerivedSettings {
  @Override
  protected Map<String, String> derive(Function<String, Optional<String>> given) {
    Map<String, String> derived = new HashMap<>();
    boolean authenticating = given.apply("maas.auth.public-key").isPresent();
    derived.put(
        "quarkus.http.host",
        given.apply("maas.listen-address").orElse(authenticating ? "0.0.0.0" : "127.0.0.1"));
    derived.put(
        "quarkus.http.auth.permission.calls.policy", authenticating ? "authenticated" : "permit");
    if (given.apply("maas.tls.certificate").isPresent()
        && given.apply("maas.tls.key").isPresent()) {
      derived.put("quarkus.tls.server.key-store.pem.0.cert", "${maas.tls.certificate}");
      derived.put("quarkus.tls.server.key-store.pem.0.key", "${maas.tls.key}");
      derived.put("quarkus.tls.server.reload-period", "10s");
      // The default is 1.3 alone, which gRPC's OkHttp transport, and so ./maas, does not offer.
      derived.put("quarkus.tls.server.protocols", "TLSv1.3,TLSv1.2");
      derived.put("quarkus.http.tls-configuration-name", "server");
      derived.put("quarkus.http.insecure-requests", "disabled");
      derived.put("quarkus.http.ssl-port", "${quarkus.http.port}");
      derived.put("quarkus.grpc.server.plain-text", "false");
    }
    if (given.apply("maas.cors.origins").isPresent()) {
      derived.put("quarkus.http.cors.enabled", "true");
      derived.put("quarkus.http.cors.origins", "${maas.cors.origins}");
    }
    if (onlyQuotes(given)) {
      // It quotes without its database, so it must stay in its Service meanwhile.
      derived.put(
          "quarkus.smallrye-health.check.\"io.quarkus.agroal.runtime.health.DataSourceHealthCheck\".enabled",
          "false");
    }
    deriveKafka(given, derived);
    return derived;
  }

  private static boolean onlyQuotes(Function<String, Optional<String>> given) {
    return given.apply("maas.quotes.only").map(Boolean::parseBoolean).orElse(false);
  }

  private static void deriveKafka(
      Function<String, Optional<String>> given, Map<String, String> derived) {
    Optional<String> brokers =
        given.apply("maas.kafka.bootstrap-servers").filter(any -> !onlyQuotes(given));
    derived.put("maas.kafka.enabled", Boolean.toString(brokers.isPresent()));
    brokers.ifPresent(addresses -> derived.put("kafka.bootstrap.servers", addresses));
    String tls = given.apply("maas.kafka.tls").orElse("false");
    if (!tls.equals("true") && !tls.equals("false")) {
      throw new IllegalArgumentException("maas.kafka.tls is \"" + tls + "\". Write true or false.");
    }
    if (tls.equals("true")) {
      derived.put("kafka.security.protocol", "SSL");
      if (given.apply("maas.tls.trusted").isPresent()) {
        derived.put("kafka.ssl.truststore.type", "PEM");
        derived.put("kafka.ssl.truststore.location", "${maas.tls.trusted}");
      }
    }
  }
}
