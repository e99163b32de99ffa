package io.maas.cli.terminal;

import java.io.PrintStream;
import java.util.function.Consumer;

/**
 * What a command sees of its process.
 *
 * @param out for the answer alone
 * @param err for progress, warnings and errors
 * @param live whether a person watches {@code err}, so that a line may be redrawn
 * @param onInterrupt registers what Ctrl-C does in place of ending the process
 */
public record Terminal(
    PrintStream out, PrintStream err, boolean live, Consumer<Runnable> onInterrupt) {
  public static final String ERASE_LINE = "\r\033[K";

  /** Prints a line on {@code err}, in place of any line that is being redrawn. */
  public void notice(String line) {
    err.println((live ? ERASE_LINE : "") + line);
  }
}
