package io.maas.deploy.servers;

import static io.maas.deploy.Programs.ROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.maas.Maas;
import io.maas.cli.InProcess;
import io.maas.cli.terminal.Terminal;
import io.maas.cli.text.QuoteTable;
import io.maas.deploy.Programs;
import io.maas.network.ValidScenario;
import io.maas.network.importing.DiskFiles;
import io.maas.network.tables.FiveTableOutput;
import io.maas.orchestrator.quote.QuoteException;
import io.maas.reports.plan.Change;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.Sweep;
import io.maas.studies.Variant;
import io.maas.studies.calibration.Calibrated;
import io.maas.studies.files.Outputs;
import io.maas.v1.CalibrationRequest;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.Edits;
import io.maas.v1.GetCalibrationResponse;
import io.maas.v1.GetSweepResponse;
import io.maas.v1.ImportScenarioResponse;
import io.maas.v1.Job;
import io.maas.v1.JobState;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.Statement;
import io.maas.v1.SweepDefinition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Each study through the command line, the API and the library, which must all answer alike. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StudiesIT {
  private static final Path MILLBROOK = ROOT.resolve("examples/millbrook");
  private static final Path LAKESIDE = ROOT.resolve("examples/edits/lakeside.json");
  private static final Job JOB = Job.getDefaultInstance();
  private static final String TENANT = "planner";

  /** Small enough for every solve to be proven optimal, so that no front end has a choice. */
  private static final List<String> SETTINGS =
      List.of("opt_out_classes=1", "frequency_factors=0.5,1");

  private static final SolveOptions OPTIONS = Jobs.MATCHING;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private final SecuredCluster cluster;
  private Path folder;
  private Server server;
  private Http http;
  private Path town;
  private ValidScenario scenario;
  private String scenarioId;

  StudiesIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    server = Jobs.orchestrator(cluster, folder).start();
    town = folder.resolve("town");
    maas("import", MILLBROOK, "--set", SETTINGS.get(0), "--set", SETTINGS.get(1), "--out", town);
    scenario = Maas.importing(List.of(MILLBROOK)).withSettings(SETTINGS).run().valid();
    http = Http.to(server.awaitReady(), cluster.keys).with(cluster.keys.as(TENANT));
    scenarioId = imported(MILLBROOK, SETTINGS.toArray(String[]::new));
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private static Programs.Outcome run(Object... words) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(text, true, UTF_8);
    int status =
        InProcess.run(
            Stream.of(words).map(String::valueOf).toList(),
            new Terminal(out, out, false, handler -> {}));
    return new Programs.Outcome(status, text.toString(UTF_8));
  }

  private static String maas(Object... words) {
    Programs.Outcome outcome = run(words);
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return outcome.output();
  }

  private Object[] onCluster(Object... words) throws Exception {
    Path token = Files.writeString(folder.resolve("token"), cluster.keys.as(TENANT)[1]);
    Stream<Object> access =
        Stream.of(
            "--server",
            server.address(),
            "--ca-file",
            cluster.keys.certificate(),
            "--token-file",
            token);
    return Stream.concat(Stream.of(words), access).toArray();
  }

  private String imported(Path inputs, String... settings) throws Exception {
    return http.send(http.importOf(DiskFiles.load(List.of(inputs)), settings))
        .as(ImportScenarioResponse.getDefaultInstance())
        .getInfo()
        .getId();
  }

  private static String succeeded(Http.Reply reply) throws IOException {
    Job job = reply.as(JOB);
    assertThat(job.getState()).as(job.toString()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    return job.getId();
  }

  private CreateJobRequest.Builder job() {
    return CreateJobRequest.newBuilder().setScenarioId(scenarioId).setOptions(OPTIONS);
  }

  private String solve(CreateJobRequest.Builder request) throws Exception {
    return succeeded(http.post("/v1/jobs?wait=4m", request.build()));
  }

  private static String files(String job) {
    return "/v1/jobs/" + job + "/files/";
  }

  /** The three front ends' texts of one file must differ only in the last digits of numbers. */
  private void assertSameFile(String name, Path commandLine, String route, Outputs library)
      throws Exception {
    String expected = new String(library.content(name).orElseThrow(), UTF_8);
    assertAlike(Files.readString(commandLine.resolve(name)), expected);
    assertAlike(http.get(route).text(), expected);
  }

  private static void assertAlike(String text, String expected) {
    assertThat(NUMBER.matcher(text).replaceAll("#"))
        .isEqualTo(NUMBER.matcher(expected).replaceAll("#"));
    assertThat(numbers(text)).as(text).containsExactly(numbers(expected), within(1e-3));
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group()))
        .toArray();
  }

  @Test
  void planIsSetAgainstTodayAndQuoted() throws Exception {
    Path out = folder.resolve("plan");
    String from = "9.996,49.978";
    maas("solve", town, "--edits", LAKESIDE, "--goal", "matching", "--out", out);
    String job = solve(job().setEdits(Maas.readEdits(LAKESIDE).edits()));
    ValidScenario edited = Maas.edit(scenario, Maas.readEdits(LAKESIDE));
    Change change = Maas.studies(OPTIONS).solve(scenario, edited);

    for (String name :
        List.of("routes.csv", "stops.csv", "operator_accounts.csv", "stable_fares.csv")) {
      assertSameFile(name, out, files(job) + name, Outputs.of(change));
    }
    maas("gtfs", town, out, "--edits", LAKESIDE);
    assertThat(http.bytes(files(job) + "gtfs.zip"))
        .isEqualTo(Files.readAllBytes(out.resolve("plan.zip")))
        .isEqualTo(Maas.feed(edited, change.plan().result()).zip());

    QuoteResponse quote = Maas.quoter(edited, change.plan().result()).trip(from, "Campus");
    String overHttp = "/v1/jobs/" + job + "/quote?destination=Campus&origin=" + from;
    assertThat(quote.getTrip().getItinerary().getSettlement().getFare()).isPositive();
    assertThat(QuoteTable.of(quote))
        .isEqualTo(maas("quote", town, out, "--edits", LAKESIDE, "--from", from, "--to", "Campus"))
        .isEqualTo(QuoteTable.of(http.get(overHttp).as(QuoteResponse.getDefaultInstance())));

    maas(onCluster("plans", "set", "town", job, "--expected-revision", 0));
    assertThat(maas(onCluster("plans", "quote", "town", "--from", from, "--to", "Campus")))
        .isEqualTo(
            QuoteTable.of(
                Maas.quoter(edited, change.plan().result())
                    .quote(
                        QuoteRequest.newBuilder().setOrigin(from).setDestination("Campus").build(),
                        1)));
  }

  @Test
  void quoteSettlesUnderTheRevisionThatGaveIt() throws Exception {
    String plan = "/v1/plans/sold";
    StringBuilder trips = new StringBuilder("trip,quote,paid\n");
    BigDecimal paid = BigDecimal.ZERO;
    for (int revision = 1; revision <= 2; revision++) {
      Edits.Builder dearer = Edits.newBuilder();
      dearer.addEditsBuilder().getSetBuilder().setPostedFare(0.5 * revision);
      http.send(
              "PUT",
              plan,
              "{\"jobId\": \"" + solve(job().setEdits(dearer).setSkipToday(true)) + "\"}")
          .text();
      QuoteResponse quote =
          http.get(plan + "/quote?origin=Meadows&destination=Campus")
              .as(QuoteResponse.getDefaultInstance());
      assertThat(quote.getRevision()).isEqualTo(revision);
      trips.append("t" + revision + "," + quote.getTrip().getId() + ",\n");
      paid =
          paid.add(
              BigDecimal.valueOf(quote.getTrip().getItinerary().getSettlement().getTravelerPays()));
    }
    String list = trips + "t3,q9-0,1\n";

    Statement statement =
        http.send("POST", plan + "/statement?periods=0.5", list).as(Statement.getDefaultInstance());
    assertThat(statement.getRevisionsList()).containsExactly(1, 2);
    assertThat(statement.getPeriods()).isEqualTo(0.5);
    assertThat(new BigDecimal(statement.getPaid())).isPositive().isEqualByComparingTo(paid);
    assertThat(http.send("POST", plan + "/statement/unsettled.csv", list).text())
        .contains("t3")
        .doesNotContain("t1");
    assertThat(http.send("POST", plan + "/statement", "a,b\n1,2\n").error(400).getString("message"))
        .contains("trip");
  }

  @Test
  void planIsHeld() throws Exception {
    Path fewer = ROOT.resolve("examples/edits/fewer-trips.json");
    Path plan = folder.resolve("to-hold");
    Path out = folder.resolve("held");
    maas("solve", town, "--goal", "matching", "--out", plan);
    maas("solve", town, "--hold", plan, "--edits", fewer, "--out", out);
    CreateJobRequest.Builder request =
        job()
            .setRequestId("hold")
            .setHoldJobId(solve(job()))
            .setEdits(Maas.readEdits(fewer).edits());
    String job = solve(request);
    Change held =
        Maas.studies(OPTIONS)
            .hold(
                scenario,
                Maas.readResult(plan.resolve("result.json")),
                Maas.edit(scenario, Maas.readEdits(fewer)));

    for (String name : List.of("hold_operators.csv", "hold_pairs.csv", "routes.csv")) {
      assertSameFile(name, out, files(job) + name, Outputs.of(held));
    }
    assertThat(solve(request)).isEqualTo(job);
  }

  @Test
  void boardsLimitsAreFlagsAndEdits() throws Exception {
    Path out = folder.resolve("board");
    Path edits =
        Files.writeString(
            folder.resolve("board.json"),
            """
            {"edits": [{"budget": {"percent": 100}}, {"spend": {}}, {"keepResidents": {"percent": 95}},
                       {"maxHeadway": {"minutes": 60}}, {"maxChanges": {"routes": 1}}]}""");
    maas(
        "solve",
        town,
        "--budget=100%",
        "--spend",
        "--keep-residents=95%",
        "--max-headway=60",
        "--max-changes=1",
        "--goal=matching",
        "--out",
        out);
    String job = solve(job().setEdits(Maas.readEdits(edits).edits()));
    Change change =
        Maas.studies(OPTIONS).solve(scenario, Maas.edit(scenario, Maas.readEdits(edits)));

    for (String name : List.of("changes.csv", "coverage.csv", "population_equity.csv")) {
      assertSameFile(name, out, files(job) + name, Outputs.of(change));
    }
  }

  @Test
  void fallbackIsNotQuoted() throws Exception {
    Path out = folder.resolve("fallback");
    SolveOptions hasty = OPTIONS.toBuilder().setTimeLimit(1e-9).build();
    maas("solve", town, "--goal", "matching", "--time-limit", hasty.getTimeLimit(), "--out", out);
    String job = solve(job().setOptions(hasty));
    Result result = Maas.studies(hasty).solve(scenario, scenario).plan().result();

    assertThat(result.getStatus().getFallback()).isTrue();
    assertThatThrownBy(() -> Maas.quoter(scenario, result)).isInstanceOf(QuoteException.class);
    assertThat(run("quote", town, out, "--from", "Meadows", "--to", "Campus"))
        .returns(2, Programs.Outcome::status)
        .matches(outcome -> outcome.output().contains("no plan"));
    assertThat(
            http.get("/v1/jobs/" + job + "/quote?origin=Meadows&destination=Campus")
                .error(400)
                .getString("message"))
        .contains("no plan");
  }

  @Test
  void variantIsCompared() throws Exception {
    Path out = folder.resolve("comparison");
    maas("compare", town, "--edits", LAKESIDE, "--goal", "matching", "--out", out);
    String jobs = solve(job()) + "," + solve(job().setEdits(Maas.readEdits(LAKESIDE).edits()));
    Comparison comparison =
        Maas.studies(OPTIONS)
            .compare("town", scenario, List.of(new Variant("lakeside", Maas.readEdits(LAKESIDE))))
            .orElseThrow();

    String name = "compare_routes.csv";
    assertSameFile(
        name, out, "/v1/comparison/files/" + name + "?jobIds=" + jobs, Outputs.of(comparison));
  }

  @Test
  void budgetIsSwept() throws Exception {
    Path out = folder.resolve("sweep");
    SweepDefinition.Builder budget = SweepDefinition.newBuilder().addValues(100).addValues(70);
    budget.getEditsBuilder().addEditsBuilder().getBudgetBuilder().setPercent(100);
    maas(
        "sweep",
        town,
        "--budget",
        "100%",
        "--values",
        "100,70",
        "--goal",
        "matching",
        "--out",
        out);
    var request =
        CreateSweepRequest.newBuilder()
            .setScenarioId(scenarioId)
            .setOptions(OPTIONS)
            .setSweep(budget);
    String job = succeeded(http.post("/v1/sweeps?wait=4m", request.build()));
    Sweep sweep = Maas.studies(OPTIONS).sweep(scenario, budget.build());

    assertSameFile("sweep_routes.csv", out, files(job) + "sweep_routes.csv", Outputs.of(sweep));
    GetSweepResponse answer =
        http.get("/v1/sweeps/" + job).as(GetSweepResponse.getDefaultInstance());
    assertThat(answer.getSweep().getFindingsList()).isEqualTo(sweep.findings());
    for (String name : List.of("routes.csv", "stable_fares.csv")) {
      assertAlike(
          http.get(files(answer.getJobIds(1)) + name).text(),
          Files.readString(out.resolve("70").resolve(name)));
    }
    assertThat(maas(onCluster("jobs", "list", "--label", "maas/sweep=" + job)))
        .contains(answer.getJobIdsList());
    assertThat(maas(onCluster("jobs", "fetch", job))).contains(sweep.findings());
  }

  @Test
  void importIsCalibrated() throws Exception {
    Path out = folder.resolve("fitted");
    maas("calibrate", MILLBROOK, "--set", "fare=1.50", "--riders", 2000, "--out", out);
    var fields = List.of(Map.entry("fare", "1.50"), Map.entry("riders", "2000"));
    String job =
        succeeded(
            http.send(
                http.form("/v1/calibrations?wait=4m", DiskFiles.load(List.of(MILLBROOK)), fields)));
    Calibrated library =
        Maas.importing(List.of(MILLBROOK))
            .withSettings(List.of("fare=1.50"))
            .calibrate(CalibrationRequest.newBuilder().setRiders(2000).build(), Optional.empty());

    GetCalibrationResponse answer =
        http.get("/v1/calibrations/" + job).as(GetCalibrationResponse.getDefaultInstance());
    assertThat(answer.getCalibration().getFittedList()).isEqualTo(library.result().getFittedList());
    assertThat(answer.getCalibration().getRiders()).isCloseTo(2000, within(60.0));
    assertThat(
            http.get("/v1/scenarios/" + answer.getScenarioId() + "/file")
                .as(Scenario.getDefaultInstance()))
        .isEqualTo(library.scenario())
        .isEqualTo(Maas.read(out).scenario());
  }

  @Test
  void fiveTablesGiveTheirSixOutputs() throws Exception {
    Path tables = ROOT.resolve("examples/five-tables");
    Path out = folder.resolve("five");
    maas("solve", tables, "--goal", "matching", "--out", out);
    String job = solve(job().setScenarioId(imported(tables)));
    ValidScenario market = Maas.read(tables);
    Outputs library = Outputs.of(Maas.studies(OPTIONS).solve(market, market));

    for (FiveTableOutput table : FiveTableOutput.values()) {
      assertSameFile(table.fileName(), out, files(job) + table.fileName(), library);
    }
    assertThat(http.get(files(job) + "gtfs.zip").error(404).getString("message"))
        .contains("gives no feed");
  }

  @Test
  void commandLineLabelsItsJobsAndSwitchesPlans() throws Exception {
    Path toy = ROOT.resolve("examples/toy.json");
    maas(onCluster("solve", toy, "--label", "study=summer"));
    maas(onCluster("solve", toy, "--label", "study=winter"));
    List<Job> jobs =
        http.get("/v1/jobs?label=study").as(ListJobsResponse.getDefaultInstance()).getJobsList();
    String winter = jobs.get(0).getId();
    String summer = jobs.get(1).getId();

    assertThat(maas(onCluster("jobs", "list", "--label", "study=summer")))
        .contains(summer, "study=summer")
        .doesNotContain(winter);
    maas(onCluster("plans", "set", "toy", summer));
    assertThat(run(onCluster("plans", "set", "toy", winter, "--expected-revision", 7)).status())
        .isEqualTo(1);
    assertThat(maas(onCluster("plans", "set", "toy", winter))).contains("revision 2");
    assertThat(maas(onCluster("plans", "history", "toy"))).containsSubsequence(winter, summer);
    assertThat(maas(onCluster("plans"))).contains(winter).doesNotContain(summer);
    maas(onCluster("plans", "delete", "toy"));
    assertThat(run(onCluster("plans", "history", "toy")).status()).isEqualTo(2);
  }
}
