package io.maas.benchmarks.town;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run split}. */
@Command(name = "split", description = "Split each group into classes with differing utilities.")
public final class SplitCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SCENARIO",
      description = Scenarios.HELP,
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String scenario = "";

  @Option(names = "--classes", description = "For each group.")
  int classes = 10;

  @Option(names = "--out", description = "The file to write, in place of standard output.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Scenarios.write(Classes.split(Scenarios.load(scenario).scenario(), classes), out);
    return 0;
  }
}
