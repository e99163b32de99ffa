package io.maas.server.config;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Settings that follow from others. The environment and system properties still override them. */
public abstract class DerivedSettings implements ConfigSourceFactory {
  /** Above application.properties (250) and below the environment (300). */
  private static final int ORDINAL = 255;

  /** What follows from the given settings, in which an empty value counts as none. */
  protected abstract Map<String, String> derive(Function<String, Optional<String>> given);

  @Override
  public final Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    Map<String, String> derived =
        derive(
            name ->
                Optional.ofNullable(context.getValue(name))
                    .map(ConfigValue::getValue)
                    .filter(value -> !value.isEmpty()));
    return List.of(new PropertiesConfigSource(derived, getClass().getSimpleName(), ORDINAL));
  }
}
