package io.maas.benchmarks;

import io.maas.benchmarks.compare.CompareCommand;
import io.maas.benchmarks.mip.MipCommand;
import io.maas.benchmarks.parallel.ScalingCommand;
import io.maas.benchmarks.quotes.QuotesCommand;
import io.maas.benchmarks.quotes.SalesCommand;
import io.maas.benchmarks.town.SplitCommand;
import io.maas.benchmarks.town.TownCommand;
import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The commands of benchmarks/run. Exits with 2 on bad input. */
@Command(
    name = "benchmarks/run",
    scope = ScopeType.INHERIT,
    showDefaultValues = true,
    sortOptions = false,
    subcommands = {
      CompareCommand.class,
      ScalingCommand.class,
      QuotesCommand.class,
      SalesCommand.class,
      TownCommand.class,
      SplitCommand.class,
      MipCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] words) {
    Locale.setDefault(Locale.ROOT);
    CommandLine line = new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
    line.getCommandSpec()
        .usageMessage()
        .footer("  jmh      Time the hot loops. It takes JMH's own options.");
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          if (failure instanceof IllegalArgumentException) {
            System.err.println(failure.getMessage());
          } else if (failure instanceof IOException) {
            System.err.println("A file or program could not be used: " + failure);
          } else {
            throw failure;
          }
          return CommandLine.ExitCode.USAGE;
        });
    System.exit(line.execute(words));
  }
}
