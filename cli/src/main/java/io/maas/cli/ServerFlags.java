package io.maas.cli;

import static io.maas.network.input.Problem.quote;

import io.maas.cli.remote.Server;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.UsageException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The options of every command that calls a cluster. */
final class ServerFlags {
  /** Where {@code deploy/local-cluster} listens. */
  private static final String LOCAL_CLUSTER = "127.0.0.1:9000";

  private static final int LAST_PORT = 65535;

  private static final Flag SERVER =
      new Flag("--server", "HOST:PORT", "The cluster's orchestrator; https://HOST:PORT for TLS.");
  private static final Flag CA_FILE =
      new Flag("--ca-file", "FILE", "Use TLS, and trust this PEM file. Default: $MAAS_CA_FILE.");
  private static final Flag TOKEN_FILE =
      new Flag("--token-file", "FILE", "Holds the bearer token. Default: the text of $MAAS_TOKEN.");

  static final List<Flag> ALL = List.of(SERVER, CA_FILE, TOKEN_FILE);

  private ServerFlags() {}

  /** The server, if one is named. */
  static Optional<Server> named(Arguments arguments) {
    if (arguments.text(SERVER).isPresent()) {
      return Optional.of(namedOrLocal(arguments));
    }
    ALL.stream()
        .filter(flag -> arguments.text(flag).isPresent())
        .forEach(flag -> arguments.reject(flag.name() + " needs --server HOST:PORT."));
    return Optional.empty();
  }

  static Server namedOrLocal(Arguments arguments) {
    String text = arguments.text(SERVER).orElse(LOCAL_CLUSTER);
    Optional<URI> parsed = parse(text);
    if (parsed.isEmpty()) {
      arguments.reject(
          "--server is " + quote(text) + ". Give HOST:PORT, as in " + LOCAL_CLUSTER + ".");
    }
    URI uri = parsed.orElse(URI.create("http://" + LOCAL_CLUSTER));
    Optional<Path> authority =
        arguments.path(CA_FILE).or(() -> variable("MAAS_CA_FILE").map(Path::of));
    boolean tls = uri.getScheme().equals("https") || authority.isPresent();
    return new Server(uri.getHost(), uri.getPort(), tls, authority.orElse(null), token(arguments));
  }

  private static Optional<URI> parse(String text) {
    try {
      return Optional.of(new URI(text.matches("https?://.*") ? text : "http://" + text))
          .filter(uri -> uri.getPort() > 0 && uri.getPort() <= LAST_PORT)
          .filter(uri -> uri.getUserInfo() == null && uri.getPath().matches("/?"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static Supplier<String> token(Arguments arguments) {
    Optional<Path> file = arguments.path(TOKEN_FILE);
    if (file.isPresent()) {
      return () -> checked(read(file.get()), file.get().toString());
    }
    return () -> checked(variable("MAAS_TOKEN").orElse(""), "MAAS_TOKEN");
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replace("\uFEFF", "");
    } catch (IOException e) {
      throw new UsageException(List.of("--token-file: " + file + " is no readable UTF-8 file."));
    }
  }

  /** The message leaves the text out, since it may be a secret. */
  private static String checked(String text, String source) {
    String token = text.strip().replaceFirst("^Bearer +", "");
    if (!token.matches("[!-~]*")) {
      throw new UsageException(List.of(source + " should hold the token alone, on one line."));
    }
    return token;
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }
}
