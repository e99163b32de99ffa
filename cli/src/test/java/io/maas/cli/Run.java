package io.maas.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.maas.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a run of the command line gave. */
record Run(int status, String out, String err) {
  static Run maas(Object... words) {
    return with(finish -> {}, words);
  }

  static Run with(Consumer<Runnable> onInterrupt, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            false,
            onInterrupt);
    int status = Main.run(Stream.of(words).map(String::valueOf).toList(), terminal);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
