package io.maas.cli.terminal;

/**
 * An option that takes a value, as in {@code --gap 0.01} or {@code --gap=0.01}.
 *
 * @param value what the help calls its value
 */
public record Flag(String name, String value, String help) {
  /** Ends the name of an operand or value that may be given any number of times. */
  static final String REPEATED = "...";

  public boolean repeats() {
    return value.endsWith(REPEATED);
  }
}
