package io.maas.network;

import io.maas.model.Network;
import io.maas.network.input.BadInputException;
import io.maas.network.input.InputFiles;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonLines;
import io.maas.network.json.JsonReader;
import io.maas.v1.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/**
 * A scenario that has passed validation, with its expanded network. This is the way in for files
 * and messages alike; each factory throws a {@link BadInputException} that lists every error.
 */
@API(status = API.Status.MAINTAINED)
public final class ValidScenario {
  private final Network network;
  private final Problems problems;

  private ValidScenario(Network network, Problems problems) {
    this.network = network;
    this.problems = problems;
  }

  /** From a JSON file. */
  public static ValidScenario read(Path file) {
    return parse(InputFiles.read(file, Limits.FILE_BYTES));
  }

  /** From the bytes of a JSON file. */
  public static ValidScenario parse(byte[] json) {
    InputFiles.requireSize(json.length, Limits.FILE_BYTES);
    Problems problems = new Problems();
    String text = TextDecoder.decode(json, problems);
    Scenario.Builder builder = Scenario.newBuilder();
    JsonReader.read(text, builder, Limits.LIST_ENTRIES, problems);
    Scenario scenario = Aliases.resolveIn(builder.build(), problems);
    ScenarioValidator.validate(scenario, problems);
    JsonLines.locate(text, problems);
    ValidScenario valid = expand(scenario, problems);
    JsonLines.locate(text, problems);
    problems.throwIfErrors();
    return valid;
  }

  /** From a message. Its problems have fields, but no lines. */
  public static ValidScenario of(Scenario scenario) {
    Problems problems = new Problems();
    return of(scenario, problems, UnaryOperator.identity());
  }

  /** What keeps a message from being valid, found without expanding it. */
  public static List<Problem> errorsOf(Scenario scenario) {
    Problems problems = new Problems();
    ScenarioValidator.validate(scenario, problems);
    return problems.errors();
  }

  /** From another format. {@code locate} turns a problem's field into its place in that format. */
  public static ValidScenario of(Scenario given, Problems problems, UnaryOperator<Problem> locate) {
    Scenario scenario = Aliases.resolveIn(given, problems);
    ScenarioValidator.validate(scenario, problems);
    problems.replaceAll(locate);
    ValidScenario valid = expand(scenario, problems);
    problems.replaceAll(locate);
    problems.throwIfErrors();
    return valid;
  }

  private static ValidScenario expand(Scenario scenario, Problems problems) {
    problems.throwIfErrors();
    Network network = Expansion.expand(scenario);
    Reachability.warn(network, problems);
    Conflicts.check(network, problems);
    return new ValidScenario(network, problems);
  }

  public Scenario scenario() {
    return network.scenario();
  }

  public Network network() {
    return network;
  }

  /** The ids of the groups that have no path even when every service runs. */
  public Set<String> groupsWithoutPath() {
    return Reachability.groupsWithoutPath(network);
  }

  /** The first {@link Problems#MOST_LISTED} warnings. */
  public List<Problem> warnings() {
    return problems.warnings();
  }

  /** Listed or not. */
  public int warningCount() {
    return problems.warningCount();
  }
}
