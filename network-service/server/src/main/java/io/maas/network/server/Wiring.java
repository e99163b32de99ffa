package io.maas.network.server;

import io.maas.server.config.Settings;
import io.maas.server.threads.ThreadBudget;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Builds the plain parts from the settings. */
@Singleton
final class Wiring {
  /** Validating expands the network, so only a few at a time fit in memory. */
  @Produces
  @Singleton
  ThreadBudget budget(Settings settings, MeterRegistry metrics) {
    return new ThreadBudget(settings.network().threads(), metrics);
  }
}
