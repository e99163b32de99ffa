package io.maas.cli;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Terminal;
import java.util.List;
import java.util.function.Supplier;

/** {@code maas completion}. */
final class CompletionCommand implements Command {
  private final Supplier<List<Usage>> commands;

  CompletionCommand(Supplier<List<Usage>> commands) {
    this.commands = commands;
  }

  @Override
  public Usage usage() {
    return new Usage(
        "completion",
        "Print the script with which a shell completes commands and options.",
        List.of("[bash|zsh]"),
        List.of(),
        List.of("maas completion bash > maas.bash", "maas completion zsh > _maas"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    String shell = arguments.operand(0).orElse("");
    if (!shell.equals("bash") && !shell.equals("zsh")) {
      arguments.reject("Name the shell: bash or zsh.");
    }
    arguments.throwIfBad();
    List<Usage> usages = commands.get();
    terminal.out().print(shell.equals("bash") ? Completion.bash(usages) : Completion.zsh(usages));
    return SUCCESS;
  }
}
