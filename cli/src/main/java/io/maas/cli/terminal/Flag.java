package io.maas.cli.terminal;

/**
 * An option that takes a value, as in {@code --gap 0.01} or {@code --gap=0.01}.
 *
 * @param value what the help calls its value
 */
public record Flag(String name, String value, String help) {}
