package io.maas.cli;

import io.maas.cli.terminal.Terminal;
import java.util.List;

/** Runs the command line without the cost of a process. */
public final class InProcess {
  private InProcess() {}

  public static int run(List<String> words, Terminal terminal) {
    return Main.run(words, terminal);
  }
}
