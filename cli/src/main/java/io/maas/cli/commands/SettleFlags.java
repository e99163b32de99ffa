package io.maas.cli.commands;

import io.maas.cli.files.OutFlag;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.text.StatementText;
import io.maas.studies.settlement.Settled;
import io.maas.studies.settlement.Settler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of {@code maas settle}, and where its answer goes. */
final class SettleFlags {
  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "The plan's time windows that the trips cover, for grants. Default: by trips.")
  Optional<Double> periods = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write statement.csv and unsettled.csv here.")
  Optional<Path> folder = Optional.empty();

  void check(Path trips, List<String> errors) {
    periods.flatMap(Settler::faultOfPeriods).ifPresent(why -> errors.add("--periods: " + why));
    List<String> names = List.of(Settled.STATEMENT, Settled.UNSETTLED);
    folder.ifPresent(out -> OutFlag.check(out, names, errors));
    if (folder.isPresent() && names.stream().anyMatch(name -> isSame(trips, name))) {
      errors.add("--out: That would replace " + trips + ". Choose another folder.");
    }
  }

  private boolean isSame(Path trips, String name) {
    try {
      return Files.isSameFile(trips, folder.orElseThrow().resolve(name));
    } catch (IOException missing) {
      return false;
    }
  }

  void deliver(Path trips, Settled settled, Terminal terminal) {
    settled
        .statement()
        .getWarningsList()
        .forEach(warning -> terminal.notice(trips + ": warning: " + warning));
    terminal.out().print(StatementText.of(settled.statement()));
    folder.ifPresent(settled::writeTo);
    terminal
        .out()
        .println(
            folder
                .map(out -> "The statement is in " + out.resolve(Settled.STATEMENT) + ".")
                .orElse("Add --out DIR to get statement.csv and unsettled.csv."));
  }
}
