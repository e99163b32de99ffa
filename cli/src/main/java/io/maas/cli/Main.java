package io.maas.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.maas.cli.Command.Usage;
import io.maas.cli.remote.ClusterException;
import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Interrupts;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.network.input.Problem;
import io.maas.network.input.Spelling;
import io.maas.orchestrator.OverBudgetException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;

/** Picks the command, and turns whatever it throws into a message and an exit status. */
public final class Main {
  private static final List<Command> COMMANDS =
      List.of(
          new SolveCommand(),
          new VerifyCommand(),
          new ReportCommand(),
          new CompareCommand(),
          new SweepCommand(),
          new ImportCommand(),
          new ExportCommand(),
          new JobsCommand(),
          new CompletionCommand(Main::usages));

  private Main() {}

  public static void main(String[] words) {
    Terminal terminal =
        new Terminal(
            utf8(FileDescriptor.out),
            utf8(FileDescriptor.err),
            Boolean.getBoolean("maas.terminal"),
            Interrupts::handle);
    System.exit(run(List.of(words), terminal));
  }

  /** Ids are printed as they are, whatever the locale. */
  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, UTF_8);
  }

  static int run(List<String> words, Terminal terminal) {
    try {
      return dispatch(words, terminal);
    } catch (UsageException e) {
      terminal.err().println(e.getMessage());
      return Command.BAD_INPUT;
    } catch (ClusterException e) {
      terminal.err().println("maas: " + e.getMessage());
      return e.kind() == ClusterException.Kind.OTHER ? Command.FAILURE : Command.BAD_INPUT;
    } catch (OverBudgetException e) {
      terminal.err().println("maas: " + e.getMessage());
      return Command.FAILURE;
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.err().println("maas: " + explain(e));
      if (Boolean.getBoolean("maas.debug")) {
        e.printStackTrace(terminal.err());
      }
      return Command.FAILURE;
    }
  }

  private static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory. Give it more, as with JAVA_OPTS=-Xmx8g, or use fewer --threads.";
      }
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        + "\nJAVA_OPTS=-Dmaas.debug=true shows where this happened.";
  }

  static List<Usage> usages() {
    return COMMANDS.stream().map(Command::usage).toList();
  }

  private static int dispatch(List<String> words, Terminal terminal) {
    List<Usage> usages = usages();
    if (words.isEmpty()) {
      throw new UsageException(Help.overview(usages).lines().toList());
    }
    String name = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (name.equals("--version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      terminal.out().println("maas " + Objects.requireNonNullElse(version, "(unpackaged)"));
    } else if (name.equals("help") || isHelp(name)) {
      terminal.out().print(rest.isEmpty() ? Help.overview(usages) : helpOf(rest.get(0)));
    } else if (rest.stream().anyMatch(Main::isHelp)) {
      terminal.out().print(helpOf(name));
    } else {
      Command command = find(name);
      Usage usage = command.usage();
      return command.run(new Arguments(rest, usage.operands(), usage.flags()), terminal);
    }
    return Command.SUCCESS;
  }

  private static boolean isHelp(String word) {
    return word.equals("--help") || word.equals("-h");
  }

  private static String helpOf(String name) {
    return Help.of(find(name).usage());
  }

  private static Command find(String name) {
    List<String> names = COMMANDS.stream().map(command -> command.usage().name()).toList();
    if (!names.contains(name)) {
      String fix =
          Spelling.nearest(name, names)
              .map(near -> "Did you mean " + near + "?")
              .orElse("The commands are " + String.join(", ", names) + ".");
      throw new UsageException(List.of("There is no command " + Problem.quote(name) + ". " + fix));
    }
    return COMMANDS.get(names.indexOf(name));
  }
}
