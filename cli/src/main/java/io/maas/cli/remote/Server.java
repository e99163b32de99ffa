package io.maas.cli.remote;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where an orchestrator is, and how to be let in.
 *
 * @param authority the certificates to trust in place of the system's, if {@code tls}
 * @param token asked before every call, so that it may be renewed during a job; empty for none
 */
public record Server(
    String host, int port, boolean tls, @Nullable Path authority, Supplier<String> token) {

  /** A server without TLS or authentication. */
  public static Server plain(String host, int port) {
    return new Server(host, port, false, null, () -> "");
  }

  public String address() {
    return host + ":" + port;
  }
}
