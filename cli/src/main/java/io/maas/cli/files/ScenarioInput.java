package io.maas.cli.files;

import io.maas.cli.terminal.Terminal;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario that a command names, and the edits to make to it. */
public final class ScenarioInput {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "A JSON file, or a folder of tables.")
  public Path path = Path.of("");

  @Option(
      names = "--edits",
      paramLabel = "FILE",
      description = "What-if edits to make to the scenario.")
  public Optional<Path> edits = Optional.empty();

  @Mixin LimitFlags limits = new LimitFlags();

  public boolean hasEdits() {
    return edits.isPresent() || limits.edits().isPresent();
  }

  /** The edits of the file and then of the flags; empty if there are neither. */
  public Optional<EditsInput> allEdits(Terminal terminal) {
    Optional<EditsFile> flags = limits.edits();
    return edits
        .map(file -> new EditsInput(file, terminal))
        .map(input -> flags.map(input::followedBy).orElse(input))
        .or(() -> flags.map(made -> new EditsInput(path, made, terminal)));
  }

  public Inputs.Loaded load(Terminal terminal) {
    ValidScenario unedited = Inputs.scenario(path, terminal);
    return new Inputs.Loaded(
        allEdits(terminal).map(input -> input.applyTo(unedited)).orElse(unedited), unedited);
  }

  public Scenario scenario(Terminal terminal) {
    return load(terminal).valid().scenario();
  }
}
