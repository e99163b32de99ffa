package io.maas.deploy;

import static io.maas.deploy.Programs.RELEASED;
import static io.maas.deploy.Programs.maas;
import static io.maas.deploy.Programs.output;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.maas.Maas;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release wrote still opens, and means the same. */
class ReleasedFilesTest {
  private static final Path SECOND = RELEASED.resolve("1cbf4f6/millbrook");

  @ParameterizedTest
  @ValueSource(strings = {"millbrook", "policy"})
  void resultVerifiesAndReports(String name, @TempDir Path out) {
    Path scenario = RELEASED.resolve(name + "/scenario.json");
    Path result = RELEASED.resolve(name + "/result.json");
    output(maas("verify", scenario, result));
    output(maas("report", scenario, result, "--out", out));
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void millbrookHasTheSameMatchingCost() {
    Result result = solve("millbrook", SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING));
    assertThat(result.getMatchingCost()).isCloseTo(32_712.64, within(0.01));
  }

  @Test
  void policyHasTheSameObjective() {
    assertThat(solve("policy", SolveOptions.newBuilder()).getObjective())
        .isCloseTo(3780, within(0.01));
  }

  /** Keys that the release lacked stand where they change nothing. */
  @ParameterizedTest
  @ValueSource(strings = {"millbrook", "1cbf4f6/millbrook"})
  void settingsImportToTheSameMarket(String name, @TempDir Path out) {
    output(
        maas(
            "import",
            RELEASED.resolve(name + "/feed"),
            RELEASED.resolve(name + "/zones.csv"),
            RELEASED.resolve(name + "/settings.properties"),
            "--out",
            out));
    Scenario released = Maas.read(RELEASED.resolve(name + "/scenario.json")).scenario();
    assertThat(withFieldsOf(released, Maas.read(out.resolve("scenario.json")).scenario()))
        .isEqualTo(released);
  }

  @Test
  void planWithinLimitsVerifiesAndReports(@TempDir Path out) throws IOException {
    Path scenario = SECOND.resolve("solved_scenario.json");
    Path stored = SECOND.resolve("result.json");
    Result.Builder result = Result.newBuilder();
    JsonFormat.parser().merge(Files.readString(stored), result);

    assertThat(Maas.verify(Maas.read(scenario).scenario(), result.build()).getPassed()).isTrue();
    assertThat(result.getMatchingCost()).isCloseTo(45_387.07, within(0.01));
    output(maas("report", scenario, stored, "--out", out));
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void solveWritesEachFileAndKeepsEachColumnInItsPlace(@TempDir Path out) throws IOException {
    output(
        maas(
            "solve",
            SECOND.resolve("scenario.json"),
            "--budget=75%",
            "--keep-coverage",
            "--gap=0.05",
            "--out",
            out));

    assertThat(Files.readAllLines(SECOND.resolve("files.txt")))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(out.resolve(name)).exists());
    assertThat(Files.readAllLines(out.resolve("routes.csv")).get(0))
        .startsWith(Files.readAllLines(SECOND.resolve("routes.csv")).get(0));
  }

  /** Leaves out the fields that came after the release, such as names and shapes. */
  private static Message withFieldsOf(Message released, Message today) {
    Message.Builder kept = today.newBuilderForType();
    released
        .getAllFields()
        .forEach(
            (field, old) -> {
              Object now = today.getField(field);
              if (field.getJavaType() != JavaType.MESSAGE) {
                kept.setField(field, now);
              } else if (old instanceof List<?> olds && now instanceof List<?> nows) {
                assertThat(nows).hasSameSizeAs(olds);
                for (int i = 0; i < olds.size(); i++) {
                  kept.addRepeatedField(
                      field, withFieldsOf((Message) olds.get(i), (Message) nows.get(i)));
                }
              } else {
                kept.setField(field, withFieldsOf((Message) old, (Message) now));
              }
            });
    return kept.build();
  }

  private static Result solve(String name, SolveOptions.Builder options) {
    return Maas.solve(Maas.read(RELEASED.resolve(name + "/scenario.json")), options.build());
  }
}
