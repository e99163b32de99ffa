package io.maas.cli.solving;

import static io.maas.network.input.Problem.quote;

import io.maas.cli.remote.Server;
import io.maas.cli.terminal.UsageException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The options of every command that calls a cluster. */
public final class ServerFlags {
  /** Where {@code deploy/local-cluster} listens. */
  private static final String LOCAL_CLUSTER = "127.0.0.1:9000";

  private static final int LAST_PORT = 65535;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "The cluster's orchestrator; https://HOST:PORT for TLS.")
  Optional<String> address = Optional.empty();

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "Use TLS, and trust this PEM file. Default: $MAAS_CA_FILE.")
  Optional<Path> caFile = Optional.empty();

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the bearer token. Default: the text of $MAAS_TOKEN.")
  Optional<Path> tokenFile = Optional.empty();

  /** The server, if one is named. */
  Optional<Server> named(List<String> errors) {
    if (address.isPresent()) {
      return Optional.of(namedOrLocal(errors));
    }
    caFile.ifPresent(file -> errors.add("--ca-file needs --server HOST:PORT."));
    tokenFile.ifPresent(file -> errors.add("--token-file needs --server HOST:PORT."));
    return Optional.empty();
  }

  public Server namedOrLocal(List<String> errors) {
    String text = address.orElse(LOCAL_CLUSTER);
    Optional<URI> parsed = parse(text);
    if (parsed.isEmpty()) {
      errors.add("--server is " + quote(text) + ". Give HOST:PORT, as in " + LOCAL_CLUSTER + ".");
    }
    URI uri = parsed.orElse(URI.create("http://" + LOCAL_CLUSTER));
    Optional<Path> authority = caFile.or(() -> variable("MAAS_CA_FILE").map(Path::of));
    boolean tls = uri.getScheme().equals("https") || authority.isPresent();
    return new Server(uri.getHost(), uri.getPort(), tls, authority.orElse(null), this::token);
  }

  /** A job's labels, from the values of {@code --label}. The server checks what they may hold. */
  Map<String, String> labels(List<String> given, List<String> errors) {
    Map<String, String> labels = new TreeMap<>();
    for (String text : given) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        errors.add("--label is " + quote(text) + ". Give KEY=VALUE, as in study=summer.");
      } else if (labels.put(parts[0], parts[1]) != null) {
        errors.add("--label " + parts[0] + " is given twice. Keep one.");
      }
    }
    if (!given.isEmpty() && address.isEmpty()) {
      errors.add("--label needs --server HOST:PORT.");
    }
    return labels;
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

  private String token() {
    return tokenFile
        .map(file -> checked(read(file), file.toString()))
        .orElseGet(() -> checked(variable("MAAS_TOKEN").orElse(""), "MAAS_TOKEN"));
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
