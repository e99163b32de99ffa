package io.maas.cli.commands;

import io.maas.Import;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.terminal.UsageException;
import io.maas.cli.text.ImportSummary;
import io.maas.network.Importer.Imported;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code maas import}. */
@Command(
    name = "import",
    description =
        "Make a scenario of GTFS feeds, GMNS or TNTP networks, trips or zones, and settings.",
    footer = {
      "  maas import feed.zip zones.csv --set on_demand_operators=taxi --out city",
      "  maas import net.tntp trips.tntp city/settings.properties --out city"
    })
final class ImportCommand implements Subcommand {

  @Mixin ImportFlags flags = new ImportFlags();

  @Override
  public int run(Terminal terminal) {
    List<String> errors = new ArrayList<>();
    flags.check(errors);
    UsageException.throwIfAny(errors);
    Imported imported = flags.run(terminal, Import::run);
    terminal.out().print(ImportSummary.of(imported.report()));
    flags.deliver(
        imported.valid().scenario(), (given, files) -> given.write(imported, files), terminal);
    return SUCCESS;
  }
}
