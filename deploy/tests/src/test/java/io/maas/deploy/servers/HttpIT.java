package io.maas.deploy.servers;

import static io.maas.deploy.Programs.ROOT;
import static io.maas.deploy.servers.Client.refused;
import static io.maas.network.importing.Imports.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.maas.network.Importer;
import io.maas.network.Markets;
import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.importing.InputFile;
import io.maas.network.json.JsonWriter;
import io.maas.reports.ResultFile;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Plan;
import io.maas.server.rpc.Chunks;
import io.maas.v1.CompareJobsRequest;
import io.maas.v1.CompareJobsResponse;
import io.maas.v1.ComparedRoute;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.DownloadFileRequest;
import io.maas.v1.DownloadFileResponse;
import io.maas.v1.EditScenarioRequest;
import io.maas.v1.EditScenarioResponse;
import io.maas.v1.Edits;
import io.maas.v1.ImportScenarioResponse;
import io.maas.v1.Job;
import io.maas.v1.JobFile;
import io.maas.v1.JobState;
import io.maas.v1.ListFilesRequest;
import io.maas.v1.ListFilesResponse;
import io.maas.v1.ListJobsResponse;
import io.maas.v1.ListPlanRevisionsResponse;
import io.maas.v1.ListScenariosResponse;
import io.maas.v1.Matching;
import io.maas.v1.NetworkServiceGrpc;
import io.maas.v1.PriceRequest;
import io.maas.v1.PriceResponse;
import io.maas.v1.QuoteRequest;
import io.maas.v1.QuoteResponse;
import io.maas.v1.ReportServiceGrpc;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioInfo;
import io.maas.v1.SolveOptions;
import io.maas.v1.UploadScenarioRequest;
import io.maas.v1.UploadScenarioResponse;
import io.maas.v1.ValidateScenarioResponse;
import io.maas.v1.VerifyRequest;
import io.maas.v1.VerifyResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The routes, each beside the gRPC method that it stands for. */
@ExtendWith(SecuredCluster.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HttpIT {
  /** Above the 10 MiB at which Quarkus would refuse a body by itself. */
  private static final int MOST_BYTES = 12 * Chunks.BYTES;

  private static final String SITE = "https://planner.example";
  private static final Scenario SMALL = Markets.example("three-nodes-20");
  private static final Job JOB = Job.getDefaultInstance();

  private final SecuredCluster cluster;
  private Server server;
  private Http anonymous;
  private Http http;
  private Channel channel;
  private Jobs jobs;
  private Job solved;

  HttpIT(SecuredCluster cluster) {
    this.cluster = cluster;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    server =
        Jobs.orchestrator(cluster, folder)
            .with("MAAS_LIMITS_SCENARIO_BYTES", MOST_BYTES)
            .with("MAAS_LIMITS_IMPORT_BYTES", MOST_BYTES)
            .with("MAAS_LIMITS_WATCHES_PER_TENANT", 1)
            .with("MAAS_CORS_ORIGINS", SITE)
            .start()
            .awaitReady();
    anonymous = Http.to(server, cluster.keys);
    http = as("back-end");
    channel = server.channel(cluster.keys.as("back-end"));
    jobs = new Jobs(channel);
    solved = solve(http, CreateJobRequest.newBuilder().setScenario(SMALL));
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private Http as(String tenant) throws Exception {
    return anonymous.with(cluster.keys.as(tenant));
  }

  private static Job solve(Http caller, CreateJobRequest.Builder request) throws Exception {
    Job job = caller.post("/v1/jobs?wait=4m", request.build()).as(JOB);
    assertThat(job.getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    return job;
  }

  private static List<InputFile> millbrook(String folder) throws IOException {
    Path root = ROOT.resolve("examples/millbrook");
    List<InputFile> files = new ArrayList<>();
    try (Stream<Path> all = Files.walk(root.resolve(folder))) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        files.add(text(root.relativize(file).toString(), Files.readString(file)));
      }
    }
    return files;
  }

  private static String download(Channel caller, String job, String name) {
    var request = DownloadFileRequest.newBuilder().setJobId(job).setName(name).build();
    return Chunks.join(
            ReportServiceGrpc.newBlockingStub(caller).downloadFile(request),
            DownloadFileResponse::getPiece)
        .toStringUtf8();
  }

  private static CompareJobsResponse compare(Channel caller, String... ids) {
    return ReportServiceGrpc.newBlockingStub(caller)
        .compareJobs(CompareJobsRequest.newBuilder().addAllJobIds(List.of(ids)).build());
  }

  /** Both protocols must refuse in the same words. Returns the fields that they blame. */
  private static List<String> refusedAlike(int status, Http.Reply reply, ThrowingCallable call)
      throws IOException {
    JsonObject error = reply.error(status);
    StatusRuntimeException failure = refused(Status.Code.valueOf(error.getString("status")), call);
    assertThat(error.getString("message")).isEqualTo(failure.getStatus().getDescription());
    List<String> fields = fields(error);
    if (!fields.isEmpty()) {
      assertThat(
              StatusProto.fromThrowable(failure)
                  .getDetails(0)
                  .unpack(BadRequest.class)
                  .getFieldViolationsList())
          .extracting(BadRequest.FieldViolation::getField)
          .isEqualTo(fields);
    }
    return fields;
  }

  private static List<String> fields(JsonObject error) {
    JsonArray details = error.getJsonArray("details");
    return details.isEmpty()
        ? List.of()
        : details.getJsonObject(0).getJsonArray("fieldViolations").stream()
            .map(violation -> ((JsonObject) violation).getString("field"))
            .toList();
  }

  @Test
  void jobAndResultAreThoseOfGrpc() throws Exception {
    String path = "/v1/jobs/" + solved.getId();

    Result result = http.get(path + "/result").as(Result.getDefaultInstance());

    assertThat(result).isEqualTo(jobs.result(solved.getId()));
    assertThat(result.getObjective()).isCloseTo(3520, within(1e-6));
    assertThat(http.get(path).as(JOB)).isEqualTo(solved).isEqualTo(jobs.get(solved.getId()));
    assertThat(http.get("/v1/jobs?pageSize=1").as(ListJobsResponse.getDefaultInstance()))
        .isEqualTo(jobs.list(1, ""));
  }

  @Test
  void runningJobOutlastsAWaitAndIsWatchedCancelledAndDeleted() throws Exception {
    Http caller = as("watcher");
    Job job = caller.post("/v1/jobs?wait=0.2s", Jobs.request(Jobs.ENDLESS).build()).as(JOB);
    String path = "/v1/jobs/" + job.getId();
    assertThat(job.getDone()).isFalse();
    assertThat(caller.get(path + "/result").error(400).getString("status"))
        .isEqualTo("FAILED_PRECONDITION");

    // The tenant may have one watch, so each hang-up must free it for the next.
    try (Stream<String> first = events(caller, path)) {
      assertThat(first.findFirst().orElseThrow()).startsWith("data: {");
      assertThat(caller.get(path + "/events").error(429).getString("message"))
          .contains("maas.limits.watches-per-tenant");
    }
    Job.Builder last = Job.newBuilder();
    try (Stream<String> second = events(caller, path)) {
      caller.send("POST", path + "/cancel", "").as(JOB);
      List<String> data = second.filter(line -> line.startsWith("data: ")).toList();
      JsonFormat.parser().merge(data.get(data.size() - 1).substring("data: ".length()), last);
    }

    assertThat(last.getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
    caller.send("DELETE", path, "").text();
    caller.get(path).error(404);
  }

  private static Stream<String> events(Http caller, String job) {
    HttpRequest request =
        caller.request(job + "/events").header("Accept", "text/event-stream").build();
    HttpResponse<Stream<String>> response =
        Jvm.soon()
            .until(
                () -> caller.client().send(request, HttpResponse.BodyHandlers.ofLines()),
                opened -> opened.statusCode() == 200);
    assertThat(response.headers().firstValue("content-type")).hasValue("text/event-stream");
    return response.body();
  }

  @Test
  void filesAreThoseThatTheCommandLineWrites() throws Exception {
    String path = "/v1/jobs/" + solved.getId() + "/files";
    Result result = jobs.result(solved.getId());
    Plan plan = new Plan(ValidScenario.of(SMALL).network(), result);
    Change change = new Change(plan, Optional.empty(), Change.TODAY);
    Map<String, String> expected =
        new HashMap<>(
            ResultFile.contents(ResultFile.all(Optional.of(change), Optional.empty(), result)));
    expected.put(ResultFile.RESULT, JsonWriter.write(result));

    List<JobFile> listed = http.get(path).as(ListFilesResponse.getDefaultInstance()).getFilesList();

    assertThat(listed).extracting(JobFile::getName).hasSameElementsAs(expected.keySet());
    for (JobFile file : listed) {
      Http.Reply reply = http.get(path + "/" + file.getName());
      assertThat(reply.text()).isEqualTo(expected.get(file.getName()));
      assertThat(reply.header("Content-Type")).startsWith(file.getMediaType());
      assertThat(reply.header("Content-Security-Policy")).startsWith("default-src 'none'");
    }
    assertThat(http.get(path + "/report.html").header("Content-Security-Policy"))
        .endsWith("sandbox allow-scripts");
    assertThat(download(channel, solved.getId(), "paths.csv")).isEqualTo(expected.get("paths.csv"));
    for (String absent : List.of("stops.geojson", "repot.html")) {
      refusedAlike(
          404, http.get(path + "/" + absent), () -> download(channel, solved.getId(), absent));
    }
  }

  @Test
  void importIsEditedSolvedSetAgainstTodayAndCompared() throws Exception {
    Http caller = as("town");
    Channel grpc = server.channel(cluster.keys.as("town"));
    Importer.Imported local = Importer.run(millbrook(""), List.of("currency=EUR"), MOST_BYTES);
    Edits lakeside = EditsFile.read(ROOT.resolve("examples/edits/lakeside.json")).edits();

    ImportScenarioResponse imported =
        caller
            .send(caller.importOf(millbrook(""), "currency=EUR"))
            .as(ImportScenarioResponse.getDefaultInstance());
    String id = imported.getInfo().getId();
    CreateJobRequest.Builder request =
        CreateJobRequest.newBuilder()
            .setScenarioId(id)
            .setOptions(Jobs.MATCHING.toBuilder().setGap(0.01));
    Job base = solve(caller, request);
    Job edited = solve(caller, request.setRequestId("lakeside").setEdits(lakeside));

    assertThat(imported.getReport()).isEqualTo(local.report());
    assertThat(edited.getBaseScenarioId()).isEqualTo(id);
    assertThat(new Jobs(grpc).create(request)).isEqualTo(edited.getId());
    refused(Status.Code.ALREADY_EXISTS, () -> new Jobs(grpc).create(request.clearEdits()));
    assertThat(
            caller
                .get("/v1/scenarios/" + edited.getScenarioId() + "/file")
                .as(Scenario.getDefaultInstance()))
        .isEqualTo(EditsFile.of(lakeside, "").applyTo(local.valid()).scenario().scenario());
    assertThat(download(grpc, edited.getId(), "routes.csv"))
        .containsPattern("\n4,4,Millbrook Buses,30,.*,false,added,");
    assertThat(
            caller
                .get("/v1/scenarios")
                .as(ListScenariosResponse.getDefaultInstance())
                .getScenariosList())
        .extracting(ScenarioInfo::getId)
        .containsExactlyInAnyOrder(id, edited.getScenarioId());

    String both = "?jobIds=" + base.getId() + "," + edited.getId();
    CompareJobsResponse comparison =
        caller.get("/v1/comparison" + both).as(CompareJobsResponse.getDefaultInstance());
    assertThat(comparison).isEqualTo(compare(grpc, base.getId(), edited.getId()));
    assertThat(comparison.getJobs(1).getRoutesList())
        .extracting(
            ComparedRoute::getLine, ComparedRoute::getChange, ComparedRoute::getHeadwayMinutes)
        .contains(tuple("4", "added", 30.0));
    assertThat(caller.get("/v1/comparison/files/compare.html" + both).text())
        .contains("With a bus to Lakeside, against Millbrook");
    assertThat(caller.get("/v1/comparison/files/compare_routes.csv" + both).text())
        .contains("\nWith a bus to Lakeside,4,");
  }

  /** Left alone, this import would go through 361 million pairs of zones and then be stored. */
  @Test
  void hangingUpCancelsAnImport() throws Exception {
    Http caller = as("impatient");
    List<InputFile> files = millbrook("feed");
    String zones =
        IntStream.range(0, 19_000)
            .mapToObj(i -> "z" + i + "," + (10 + i % 140 * 1e-4) + "," + (50 + i * 1e-6) + ",9,9\n")
            .collect(joining("", "id,lon,lat,population,jobs\n", ""));
    files.add(text("zones.csv", zones));

    var reply =
        caller
            .client()
            .sendAsync(
                caller.importOf(files, "max_zones=19000"), HttpResponse.BodyHandlers.ofString());
    Jvm.soon().until(() -> reply.isDone() || cluster.network.metric("maas_threads_busy") == 1);
    assertThat(reply).isNotDone();
    reply.cancel(true);

    Jvm.soon().until(() -> cluster.network.metric("maas_threads_busy") == 0);
    assertThat(
            caller
                .get("/v1/scenarios")
                .as(ListScenariosResponse.getDefaultInstance())
                .getScenariosList())
        .isEmpty();
  }

  @Test
  void scenarioFileLargerThanAMessageIsValidatedStoredAndDeleted() throws Exception {
    Http caller = as("uploader");
    String file = JsonWriter.write(SMALL) + " ".repeat(MOST_BYTES - Chunks.BYTES);

    ScenarioInfo info =
        caller
            .send("POST", "/v1/scenarios", file)
            .as(UploadScenarioResponse.getDefaultInstance())
            .getInfo();

    String path = "/v1/scenarios/" + info.getId();
    assertThat(info.getId()).isEqualTo(solved.getScenarioId());
    assertThat(caller.get(path).as(ScenarioInfo.getDefaultInstance())).isEqualTo(info);
    assertThat(
            caller
                .send("POST", "/v1/scenarios/validate", "{\"grups\": []}")
                .as(ValidateScenarioResponse.getDefaultInstance())
                .getErrors(0)
                .getDescription())
        .contains("Did you mean \"groups\"?");
    assertThat(
            caller
                .send("POST", path + "/edit", "{\"edits\": [{\"scale\": {\"costs\": 2}}]}")
                .as(EditScenarioResponse.getDefaultInstance())
                .getInfo()
                .getName())
        .isEqualTo("three-nodes-20 + edits");
    caller.send("DELETE", path, "").text();
    caller.get(path).error(404);
  }

  @Test
  void planIsSwitchedQuotedAndKeptFromOtherTenants() throws Exception {
    String path = "/v1/plans/city";
    Job next = solve(http, Jobs.request(SMALL).putLabels("purpose", "plan, next"));
    Channel stranger = server.channel(cluster.keys.as("stranger"));
    var quote =
        QuoteRequest.newBuilder().setPlan("city").setOrigin("1").setDestination("3").build();

    http.send("PUT", path, "{\"jobId\": \"" + solved.getId() + "\"}").text();
    http.send("PUT", path, "{\"jobId\": \"" + next.getId() + "\"}").text();

    assertThat(
            http.get(path + "/quote?origin=1&destination=3").as(QuoteResponse.getDefaultInstance()))
        .isEqualTo(jobs.stub().quote(quote))
        .returns(next.getId(), QuoteResponse::getJobId);
    assertThat(
            http.get(path + "/revisions")
                .as(ListPlanRevisionsResponse.getDefaultInstance())
                .getRevisionsList())
        .extracting(revision -> revision.getJobId())
        .containsExactly(next.getId(), solved.getId());
    assertThat(
            http.get("/v1/jobs?labels=purpose=plan,%20next&states=succeeded,failed")
                .as(ListJobsResponse.getDefaultInstance())
                .getJobsList())
        .containsExactly(next);
    http.send("PUT", path, "{\"jobId\": \"" + solved.getId() + "\", \"expectedRevision\": 1}")
        .error(409);
    refusedAlike(
        400,
        http.send("DELETE", "/v1/jobs/" + next.getId(), ""),
        () -> jobs.delete(next.getId(), false));
    refusedAlike(
        404,
        as("stranger").get(path + "/quote?origin=1&destination=3"),
        () -> new Jobs(stranger).stub().quote(quote));
    as("stranger").send("PUT", path, "{\"jobId\": \"" + next.getId() + "\"}").error(404);
    as("stranger").send("DELETE", path, "").error(404);
    http.send("DELETE", path, "").text();
    http.get(path).error(404);
  }

  @Test
  void ownFlowsArePricedAndVerified() throws Exception {
    Result result = jobs.result(solved.getId());
    var flows =
        Matching.newBuilder()
            .addAllOpenLinks(result.getOpenLinksList())
            .addAllPaths(result.getPathsList());
    var price = PriceRequest.newBuilder().setScenario(SMALL).setMatching(flows).build();
    var verify =
        VerifyRequest.newBuilder().setScenarioId(solved.getScenarioId()).setResult(result).build();

    assertThat(
            http.post("/v1/pricing/price", price)
                .as(PriceResponse.getDefaultInstance())
                .getResult()
                .getSubsidy())
        .isCloseTo(40, within(1e-6));
    assertThat(
            http.post("/v1/pricing/verify", verify)
                .as(VerifyResponse.getDefaultInstance())
                .getVerification()
                .getPassed())
        .isTrue();
  }

  @Test
  void badInputNamesItsFieldOnBothProtocols() throws Exception {
    Scenario.Builder negative = SMALL.toBuilder();
    negative.getGroupsBuilder(0).setDemand(-1);
    Edits.Builder edits = Edits.newBuilder();
    edits.addEditsBuilder().setRemoveOperator("nobody");
    Map<String, CreateJobRequest.Builder> requests =
        Map.of(
            "scenario", CreateJobRequest.newBuilder(),
            "scenario_id", CreateJobRequest.newBuilder().setScenarioId("city"),
            "scenario.groups[0].demand", Jobs.request(negative.build()),
            "options.gap", Jobs.request(SMALL).setOptions(SolveOptions.newBuilder().setGap(-1)),
            "edits.edits[0].remove_operator", Jobs.request(SMALL).setEdits(edits));

    for (var request : requests.entrySet()) {
      Http.Reply reply = http.post("/v1/jobs", request.getValue().build());
      assertThat(refusedAlike(400, reply, () -> jobs.create(request.getValue())))
          .containsExactly(request.getKey());
    }
    assertThat(refusedAlike(400, http.get("/v1/jobs?pageToken=x"), () -> jobs.list(0, "x")))
        .containsExactly("page_token");
    assertThat(refusedAlike(400, http.get("/v1/comparison?jobIds=a"), () -> compare(channel, "a")))
        .containsExactly("job_ids");
  }

  @Test
  void whatOnlyHttpCanGetWrongIsRefusedToo() throws Exception {
    assertThat(fields(http.send("POST", "/v1/jobs", "{\"options\": {\"gap\": \"1%\"}}").error(400)))
        .containsExactly("options.gap");
    assertThat(fields(http.send("POST", "/v1/jobs?wait=soon", "{}").error(400)))
        .containsExactly("wait");
    assertThat(fields(http.send("POST", "/v1/imports", "a,b").error(400)))
        .containsExactly("Content-Type");
    assertThat(http.send("POST", "/v1/jobs", "{\n,").error(400).getString("message"))
        .startsWith("Line 2: ");
    assertThat(http.get("/v1/job").error(404).getString("message")).contains("/q/openapi");
    http.send("PUT", "/v1/jobs", "{}").error(405);
  }

  @Test
  void oversizeInputIsRefusedOnBothProtocols() throws Exception {
    byte[] tooMuch = new byte[MOST_BYTES + 1];
    ThrowingCallable upload =
        () ->
            Client.stream(
                NetworkServiceGrpc.newStub(channel)::uploadScenario,
                ByteString.copyFrom(tooMuch),
                piece -> UploadScenarioRequest.newBuilder().setPiece(piece).build());
    HttpRequest ofUnknownLength =
        http.request("/v1/scenarios")
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(tooMuch)))
            .build();

    refusedAlike(413, http.send(ofUnknownLength), upload);
    assertThat(announce("/v1/imports", MOST_BYTES + 1)).startsWith("HTTP/1.1 413");
    assertThat(announce("/v1/jobs", (4 << 20) + 1)).startsWith("HTTP/1.1 413");
    assertThat(announce("/v1/jobs", 4 << 20)).startsWith("HTTP/1.1 100");
  }

  /** The first line of the answer to a request that has sent none of its body. */
  private String announce(String path, int bytes) throws Exception {
    String head =
        "POST %s HTTP/1.1\r\nHost: maas\r\n%s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
            .formatted(path, String.join(": ", http.headers()), bytes);
    int port = URI.create("//" + server.address()).getPort();
    try (Socket socket =
        cluster
            .keys
            .trusting()
            .getSocketFactory()
            .createSocket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  @Test
  void otherTenantFindsNothingOnBothProtocols() throws Exception {
    Http stranger = as("stranger");
    Channel grpc = server.channel(cluster.keys.as("stranger"));
    Jobs theirs = new Jobs(grpc);
    String id = solved.getId();
    String job = "/v1/jobs/" + id;
    String scenario = "/v1/scenarios/" + solved.getScenarioId();
    http.get(job + "/files/report.html").text();

    refusedAlike(404, stranger.get(job), () -> theirs.get(id));
    refusedAlike(404, stranger.get(job + "/events"), () -> theirs.awaitEnd(id));
    refusedAlike(404, stranger.get(job + "/result"), () -> theirs.result(id));
    refusedAlike(
        404, stranger.get(job + "/quote?group=1-2"), () -> theirs.quote(id, "1-2", "", ""));
    refusedAlike(404, stranger.send("POST", job + "/cancel", ""), () -> theirs.cancel(id));
    refusedAlike(404, stranger.send("DELETE", job, ""), () -> theirs.delete(id, false));
    refusedAlike(
        404, stranger.get(job + "/files/report.html"), () -> download(grpc, id, "report.html"));
    refusedAlike(
        404,
        stranger.get(job + "/files"),
        () ->
            ReportServiceGrpc.newBlockingStub(grpc)
                .listFiles(ListFilesRequest.newBuilder().setJobId(id).build()));
    refusedAlike(
        404, stranger.get("/v1/comparison?jobIds=" + id + "," + id), () -> compare(grpc, id, id));
    refusedAlike(
        404, stranger.get(scenario + "/file"), () -> Client.download(grpc, solved.getScenarioId()));
    refusedAlike(
        404,
        stranger.send("POST", scenario + "/edit", "{}"),
        () ->
            Client.network(grpc)
                .editScenario(
                    EditScenarioRequest.newBuilder()
                        .setScenarioId(solved.getScenarioId())
                        .build()));
    assertThat(stranger.get("/v1/jobs").as(ListJobsResponse.getDefaultInstance()).getJobsList())
        .isEmpty();
  }

  @Test
  void tokensAreCheckedAlikeAndOnlyTheDocumentNeedsNone() throws Exception {
    String[] good = cluster.keys.as("back-end");
    Map<List<String>, Integer> refusals =
        Map.of(
            List.of(), 401,
            List.of("authorization", "Basic YTpi"), 401,
            List.of(Keys.bearer("not.a.token")), 401,
            List.of(
                    Keys.bearer(
                        cluster.keys.token("'iss':'tests','aud':'maas','tenant':'a'", -60))),
                401,
            List.of(Keys.bearer(cluster.keys.token("'iss':'tests','aud':'maas'", 3600))), 401,
            List.of(good[0], good[1], "maas-tenant", "town"), 403);

    for (var refusal : refusals.entrySet()) {
      String[] headers = refusal.getKey().toArray(String[]::new);
      refusedAlike(
          refusal.getValue(),
          anonymous.with(headers).get("/v1/jobs"),
          () -> new Jobs(server.channel(headers)).list(0, ""));
    }
    assertThat(anonymous.get("/v1/jobs").header("WWW-Authenticate")).isEqualTo("Bearer");
    assertThat(
            new JsonObject(anonymous.get("/q/openapi").text()).getJsonObject("paths").fieldNames())
        .contains("/v1/jobs");
  }

  @Test
  void onlyTheConfiguredOriginMayReadFromABrowser() throws Exception {
    String allowed = "Access-Control-Allow-Origin";
    Http.Reply preflight =
        anonymous
            .with("Origin", SITE, "Access-Control-Request-Method", "PUT")
            .with("Access-Control-Request-Headers", "authorization")
            .send("OPTIONS", "/v1/plans/town", "");

    assertThat(preflight.header(allowed)).isEqualTo(SITE);
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("authorization");
    assertThat(http.with("Origin", SITE).get("/v1/jobs").header(allowed)).isEqualTo(SITE);
    assertThat(http.with("Origin", "https://other.example").get("/v1/jobs").header(allowed))
        .isEmpty();
  }
}
