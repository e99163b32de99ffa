package io.maas.cli.files;

import static io.maas.reports.ResultFile.REPORT;
import static io.maas.reports.ResultFile.RESULT;

import io.maas.cli.terminal.Terminal;
import io.maas.network.json.JsonWriter;
import io.maas.network.tables.FiveTableLabels;
import io.maas.reports.ResultFile;
import io.maas.reports.plan.Change;
import io.maas.v1.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where a command's result goes: a summary to the terminal, and all of it to {@code --out}. */
public final class ResultOutput {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write result.json, its tables and the report here.")
  Optional<Path> folder = Optional.empty();

  public boolean isNamed() {
    return folder.isPresent();
  }

  public void check(List<String> errors) {
    folder.ifPresent(out -> OutputFiles.check(out, ResultFile.names(), errors));
  }

  /** The summary comes first, so that a full disk does not lose the whole answer. */
  public void deliver(
      String summary,
      Optional<Change> change,
      Optional<FiveTableLabels> fiveTables,
      Result result,
      Terminal terminal) {
    terminal.out().print(summary);
    if (folder.isEmpty()) {
      terminal.out().println("\nAdd --out DIR to get every path, fare and load in result.json.");
      return;
    }
    write(folder.get(), result, ResultFile.all(change, fiveTables, result), terminal);
    terminal.out().println("\nThe whole result is in " + folder.get().resolve(RESULT) + ".");
    if (change.isPresent()) {
      terminal.out().println("Open " + folder.get().resolve(REPORT) + " to see it.");
    }
  }

  /** Whatever fails, no file of an earlier run stays beside a new result.json. */
  public static void write(Path folder, Result result, List<ResultFile> files, Terminal terminal) {
    Stream<OutputFiles.Draft> drafts = drafts(folder, files);
    OutputFiles.write(folder.resolve(RESULT), JsonWriter.write(result));
    replace(folder, files, drafts, terminal);
  }

  /** Leaves result.json as it is. */
  public static void replace(Path folder, List<ResultFile> files, Terminal terminal) {
    replace(folder, files, drafts(folder, files), terminal);
  }

  private static void replace(
      Path folder, List<ResultFile> files, Stream<OutputFiles.Draft> drafts, Terminal terminal) {
    Set<Path> spared = new HashSet<>();
    for (ResultFile file : files) {
      Path path = folder.resolve(file.name());
      OutputFiles.remove(path, file.opening());
      if (file.yields() && Files.exists(path)) {
        spared.add(path);
      }
    }
    for (OutputFiles.Draft draft : drafts.toList()) {
      if (spared.contains(draft.file())) {
        terminal.notice(
            draft.file()
                + ": warning: This file is not a result's, so it stays. Choose another --out to get the result's.");
        draft.discard();
      } else {
        draft.publish();
      }
    }
  }

  /**
   * Other threads begin with the last files, which are the largest, and the stream's reader with
   * the first. Each text goes to the disk as soon as it is made, since a metropolis has large ones.
   */
  private static Stream<OutputFiles.Draft> drafts(Path folder, List<ResultFile> files) {
    Deque<ForkJoinTask<Optional<OutputFiles.Draft>>> tasks = new ArrayDeque<>();
    for (int i = files.size() - 1; i >= 0; i--) {
      ResultFile file = files.get(i);
      tasks.push(ForkJoinTask.adapt(() -> draft(folder, file)).fork());
    }
    return tasks.stream().flatMap(task -> task.join().stream());
  }

  private static Optional<OutputFiles.Draft> draft(Path folder, ResultFile file) {
    return file.text().get().map(text -> OutputFiles.draft(folder.resolve(file.name()), text));
  }
}
