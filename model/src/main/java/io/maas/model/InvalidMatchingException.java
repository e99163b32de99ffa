package io.maas.model;

import java.util.List;

/** A matching message does not describe feasible flows on its network. */
public final class InvalidMatchingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN = 20;

  private final List<String> problems;

  InvalidMatchingException(List<String> problems) {
    super(summary(problems));
    this.problems = List.copyOf(problems);
  }

  /** Each begins with its place, such as {@code paths[3]}. The message shows the first few. */
  public List<String> problems() {
    return problems;
  }

  private static String summary(List<String> problems) {
    String shown = String.join("\n", problems.subList(0, Math.min(SHOWN, problems.size())));
    return problems.size() > SHOWN
        ? shown + "\n... and " + (problems.size() - SHOWN) + " more"
        : shown;
  }
}
