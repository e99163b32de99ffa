package io.maas.cli;

import static java.util.stream.Collectors.joining;

import io.maas.cli.Command.Usage;
import io.maas.cli.terminal.Flag;
import java.util.List;
import java.util.stream.Stream;

/** Shell completion, written from the same usage as the help. */
final class Completion {
  private static final String BASH =
      """
      # Bash completion for maas, from `maas completion bash`.
      _maas() {
        local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} offer
        # Bash splits --goal=stable into three words.
        [[ $word != = ]] || word=''
        [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
        ((COMP_CWORD > 1)) || before=first
        case ${COMP_WORDS[1]}:$before:$word in
          *:first:*) offer=(-W '%1$s help --help --version') ;;
          help:*) offer=(-W '%1$s') ;;
      %2$s    *) offer=(-f) ;;
        esac
        # Bash 3, that of macOS, has no compopt.
        [[ ${offer[0]} == -W ]] || compopt -o filenames 2>/dev/null
        COMPREPLY=()
        while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "${offer[@]}" -- "$word")
      }
      complete -F _maas maas
      """;

  private static final String ZSH =
      """
      #compdef maas
      # Zsh completion for maas, from `maas completion zsh`.
      local -a subcommands=(
      %s)
      if ((CURRENT == 2)) || [[ $words[2] == help ]]; then
        _describe command subcommands
        return
      fi
      shift words
      ((CURRENT--))
      case $words[1] in
      %sesac
      """;

  private Completion() {}

  static String bash(List<Usage> commands) {
    return BASH.formatted(
        commands.stream().map(Usage::name).collect(joining(" ")),
        commands.stream().map(Completion::bashCases).collect(joining()));
  }

  private static String bashCases(Usage usage) {
    StringBuilder cases = new StringBuilder();
    StringBuilder names = new StringBuilder();
    for (Flag flag : usage.flags()) {
      cases.append(bashCase(usage, flag.name() + ":*", bashOffer(flag.value())));
      names.append(flag.name()).append(' ');
    }
    cases.append(bashCase(usage, "*:-*", "-W '" + names + "--help'"));
    if (!actions(usage).isEmpty()) {
      cases.append(bashCase(usage, "*", "-W '" + actions(usage) + "'"));
    }
    return cases.toString();
  }

  private static String bashCase(Usage usage, String pattern, String offer) {
    return "    %s:%s) offer=(%s) ;;\n".formatted(usage.name(), pattern, offer);
  }

  private static String bashOffer(String value) {
    return isFile(value) ? "-f" : isFolder(value) ? "-d" : "-W '" + choices(value) + "'";
  }

  static String zsh(List<Usage> commands) {
    return ZSH.formatted(
        commands.stream()
            .map(usage -> "  " + quote(usage.name() + ":" + usage.purpose()) + "\n")
            .collect(joining()),
        commands.stream().map(Completion::zshCase).collect(joining()));
  }

  private static String zshCase(Usage usage) {
    String operands =
        actions(usage).isEmpty() ? "*:file:_files" : "1:word:(" + actions(usage) + ")";
    Stream<String> others = Stream.of("--help[Show the options and examples.]", operands);
    return Stream.concat(usage.flags().stream().map(Completion::zshOption), others)
        .map(Completion::quote)
        .collect(joining(" \\\n    ", "  " + usage.name() + ") _arguments \\\n    ", " ;;\n"));
  }

  private static String zshOption(Flag flag) {
    String value = flag.value();
    String words = choices(value).isEmpty() ? " " : "(" + choices(value) + ")";
    return "%s%s=[%s]:%s:%s"
        .formatted(
            flag.repeats() ? "*" : "",
            flag.name(),
            escape(flag.help()),
            escape(value),
            isFile(value) ? "_files" : isFolder(value) ? "_files -/" : words);
  }

  /** The words that a command takes in place of files, if any. */
  private static String actions(Usage usage) {
    return usage.operands().stream().findFirst().map(Completion::choices).orElse("");
  }

  /** The words of {@code a|b} or {@code [a|b]}. Capitals stand for something else. */
  private static String choices(String value) {
    return value.matches("\\[?[a-z-]+(\\|[a-z-]+)+]?")
        ? value.replaceAll("[\\[\\]]", "").replace('|', ' ')
        : "";
  }

  private static boolean isFile(String value) {
    return value.startsWith("FILE");
  }

  private static boolean isFolder(String value) {
    return value.startsWith("DIR");
  }

  private static String escape(String text) {
    return text.replaceAll("[\\[\\]:\\\\]", "\\\\$0");
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
