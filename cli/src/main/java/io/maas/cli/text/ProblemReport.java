package io.maas.cli.text;

import static java.util.Comparator.comparing;

import io.maas.model.text.Numbers;
import io.maas.network.input.BadInputException;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Tally;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The problems of a file, one to a line, in the {@code file:line:} form that editors follow. */
public final class ProblemReport {
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_ERRORS = 100;
  private static final Comparator<Problem> IN_FILE_ORDER =
      comparing(Problem::file).thenComparingInt(Problem::line);

  private ProblemReport() {}

  public static List<String> errors(Path file, BadInputException refusal) {
    return lines(file, "error", refusal.summary(), MOST_ERRORS, refusal.errorCount());
  }

  /** {@code count} includes the warnings that are not listed. */
  public static List<String> warnings(Path file, List<Problem> warnings, int count) {
    return lines(file, "warning", Tally.of(warnings).byKind(1), MOST_WARNINGS, count);
  }

  private static List<String> lines(
      Path file, String severity, List<Tally.Said> kinds, int most, int count) {
    List<Tally.Said> said = kinds.stream().limit(most).toList();
    List<String> lines =
        new ArrayList<>(
            said.stream()
                .map(Tally.Said::problem)
                .sorted(IN_FILE_ORDER)
                .map(problem -> line(file, severity, problem))
                .toList());
    int rest = count - said.stream().mapToInt(Tally.Said::count).sum();
    if (rest > 0) {
      lines.add(more(file, rest, severity));
    }
    return lines;
  }

  private static String line(Path file, String severity, Problem problem) {
    String name = problem.file().isEmpty() ? file.toString() : Table.printable(problem.file());
    String line = problem.line() == Problem.NO_LINE ? "" : ":" + problem.line();
    // A file among several is a table, and its field a column.
    String place =
        problem.file().isEmpty()
            ? FieldPaths.inJson(problem.field())
            : Table.printable(problem.field());
    String field = place.isEmpty() ? "" : " (" + place + ")";
    return name + line + ": " + severity + ": " + problem.description() + field;
  }

  private static String more(Path file, int count, String noun) {
    return file + ": and " + Numbers.count(count, "more " + noun, "more " + noun + "s") + ".";
  }
}
