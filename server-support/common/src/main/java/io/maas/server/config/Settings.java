package io.maas.server.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The settings that the servers' code reads; docs/operations.md explains each. Those that only
 * configure Quarkus pass through a {@link DerivedSettings}.
 */
@ConfigMapping(prefix = "maas")
public interface Settings {
  Service network();

  Service assignment();

  Service pricing();

  Auth auth();

  Tls tls();

  Kafka kafka();

  Jobs jobs();

  Limits limits();

  Traces traces();

  Quotes quotes();

  interface Service {
    Optional<String> address();

    Optional<@WithConverter(AtLeast.One.class) Integer> threads();
  }

  interface Auth {
    Optional<String> publicKey();

    Optional<Path> tokenFile();

    @WithDefault("tenant")
    String tenantClaim();

    @WithDefault("groups")
    String serviceClaim();

    @WithDefault("maas-service")
    String serviceValue();

    @WithDefault("scope")
    String scopeClaim();

    @WithDefault("false")
    boolean requireScope();
  }

  interface Tls {
    Optional<String> certificate();

    Optional<String> trusted();
  }

  interface Kafka {
    Optional<String> bootstrapServers();

    @WithDefault("15")
    @WithConverter(AtLeast.One.class)
    int resendSeconds();
  }

  interface Jobs {
    @WithDefault("10")
    @WithConverter(AtLeast.ShortestLease.class)
    int leaseSeconds();

    @WithDefault("10")
    @WithConverter(AtLeast.One.class)
    int cancelSeconds();

    Optional<@WithConverter(AtLeast.One.class) Integer> keepSeconds();
  }

  interface Quotes {
    @WithDefault("false")
    boolean only();
  }

  interface Traces {
    Optional<String> endpoint();
  }

  interface Limits {
    @WithDefault("4194304")
    @WithConverter(AtLeast.TwoChunks.class)
    int messageBytes();

    @WithDefault("67108864")
    @WithConverter(AtLeast.One.class)
    int scenarioBytes();

    @WithDefault("67108864")
    @WithConverter(AtLeast.One.class)
    int importBytes();

    @WithDefault("268435456")
    @WithConverter(AtLeast.One.class)
    int unpackedBytes();

    @WithDefault("268435456")
    @WithConverter(AtLeast.One.class)
    int piecesBytes();

    @WithDefault("134217728")
    @WithConverter(AtLeast.One.class)
    int quoteBytes();

    @WithDefault("805306368")
    @WithConverter(AtLeast.One.class)
    int spoolBytes();

    @WithDefault("15")
    @WithConverter(AtLeast.One.class)
    int waitSeconds();

    @WithDefault("1000")
    @WithConverter(AtLeast.One.class)
    int calls();

    @WithDefault("16")
    @WithConverter(AtLeast.One.class)
    int runningJobs();

    @WithDefault("500")
    @WithConverter(AtLeast.One.class)
    int jobsPerTenant();

    @WithDefault("10000")
    @WithConverter(AtLeast.One.class)
    int scenariosPerTenant();

    @WithDefault("1000")
    @WithConverter(AtLeast.One.class)
    int plansPerTenant();

    @WithDefault("1000")
    @WithConverter(AtLeast.One.class)
    int watchesPerTenant();
  }
}
