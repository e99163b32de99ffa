package io.maas.cli.commands;

import static io.maas.network.input.Problem.quote;

import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.input.Spelling;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;

/**
 * The commands and their help. A run builds the model of its own command alone, to start sooner.
 */
public final class Commands {
  private static final List<Class<? extends Subcommand>> TYPES =
      List.of(
          SolveCommand.class,
          VerifyCommand.class,
          ReportCommand.class,
          CompareCommand.class,
          SweepCommand.class,
          ImportCommand.class,
          CalibrateCommand.class,
          ExportCommand.class,
          GtfsCommand.class,
          QuoteCommand.class,
          SettleCommand.class,
          JobsCommand.class,
          PlansCommand.class,
          CompletionCommand.class);
  private static final int HELP_WIDTH = 120;

  /** What every command's help has. */
  @Command(
      sortOptions = false,
      abbreviateSynopsis = true,
      usageHelpWidth = HELP_WIDTH,
      descriptionHeading = "%n",
      parameterListHeading = "%n",
      optionListHeading = "%nOptions:%n",
      commandListHeading = "%nCommands:%n",
      footerHeading = "%nExamples:%n")
  static final class Common {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show the options and examples.")
    boolean help;
  }

  @Command(
      name = "maas",
      description = {
        "Finds which services a Mobility-as-a-Service platform should run, who travels how,",
        "and the fares and subsidy under which nobody leaves."
      })
  static final class Root {
    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;
  }

  private Commands() {}

  /** Returns the exit status. */
  public static int run(String name, List<String> words, Terminal terminal) {
    // Building the descriptors takes as long as parsing, so the two run side by side.
    CompletableFuture<?> contract =
        CompletableFuture.supplyAsync(
            () -> List.of(Scenario.getDescriptor(), Result.getDescriptor()));
    CommandLine line = model(find(name));
    List<String> errors = Parser.parse(line, words);
    contract.join();
    if (line.isUsageHelpRequested()) {
      terminal.out().print(help(name));
      return Subcommand.SUCCESS;
    }
    UsageException.throwIfAny(errors);
    return line.<Subcommand>getCommand().run(terminal);
  }

  public static String overview() {
    CommandLine root = all();
    root.getCommandSpec()
        .usageMessage()
        .footer(TYPES.stream().map(type -> about(type).footer()[0]).toArray(String[]::new));
    return usage(root);
  }

  public static String help(String name) {
    return usage(model(find(name)).setCommandName("maas " + name));
  }

  static CommandLine all() {
    CommandLine root = model(Root.class);
    TYPES.forEach(type -> root.addSubcommand(model(type)));
    return root;
  }

  private static String usage(CommandLine line) {
    return line.setSeparator(" ")
            .setUsageHelpLongOptionsMaxWidth(HELP_WIDTH / 4)
            .getUsageMessage(Ansi.OFF)
        + "\nExit status: 0 with a result, also at a limit; 2 for bad input; 1 for other failures.\n";
  }

  private static CommandLine model(Class<?> type) {
    return Parser.of(type).addMixin("common", new Common());
  }

  private static Command about(Class<?> type) {
    return Objects.requireNonNull(type.getAnnotation(Command.class));
  }

  private static Class<?> find(String name) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : TYPES) {
      if (about(type).name().equals(name)) {
        return type;
      }
      names.add(about(type).name());
    }
    String fix =
        Spelling.nearest(name, names)
            .map(near -> "Did you mean " + near + "?")
            .orElse("The commands are " + String.join(", ", names) + ".");
    throw new UsageException(List.of("There is no command " + quote(name) + ". " + fix));
  }
}
