package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.Terminal;
import java.util.List;

/** A subcommand. To add one, implement this and list it in {@link Main}. */
interface Command {
  int SUCCESS = 0;
  int FAILURE = 1;
  int BAD_INPUT = 2;

  /**
   * What a command takes, for parsing and for help.
   *
   * @param examples whole command lines
   */
  record Usage(
      String name,
      String purpose,
      List<String> operands,
      List<Flag> flags,
      List<String> examples) {}

  Usage usage();

  /** Returns the exit status. */
  int run(Arguments arguments, Terminal terminal);
}
