package io.maas.cli;

import io.maas.cli.Command.Usage;
import io.maas.cli.terminal.Flag;
import java.util.List;

/** The text of {@code --help}. */
final class Help {
  private static final String EXIT_STATUS =
      "\nExit status: 0 with a result, also at a limit; 2 for bad input; 1 for other failures.\n";

  private Help() {}

  static String overview(List<Usage> commands) {
    StringBuilder text =
        new StringBuilder(
            """
            Usage: maas COMMAND [ARGUMENTS]

            Finds which services a Mobility-as-a-Service platform should run, who travels how,
            and the fares and subsidy under which nobody leaves.

            Commands:
            """);
    commands.forEach(usage -> text.append("  %-10s %s\n".formatted(usage.name(), usage.purpose())));
    text.append("\nExamples:\n");
    commands.forEach(usage -> text.append("  ").append(usage.examples().get(0)).append('\n'));
    text.append("\nmaas COMMAND --help lists a command's options; maas --version, the version.\n");
    return text.append(EXIT_STATUS).toString();
  }

  static String of(Usage usage) {
    StringBuilder text = new StringBuilder("Usage: maas ").append(usage.name());
    usage.operands().forEach(operand -> text.append(' ').append(operand));
    text.append(usage.flags().isEmpty() ? "" : " [OPTIONS]");
    text.append("\n\n").append(usage.purpose()).append('\n');
    text.append(usage.flags().isEmpty() ? "" : "\nOptions:\n");
    for (Flag flag : usage.flags()) {
      text.append("  %-26s %s\n".formatted(flag.name() + " " + flag.value(), flag.help()));
    }
    text.append("\nExamples:\n");
    usage.examples().forEach(example -> text.append("  ").append(example).append('\n'));
    return text.append(EXIT_STATUS).toString();
  }
}
