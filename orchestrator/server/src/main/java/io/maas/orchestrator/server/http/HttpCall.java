package io.maas.orchestrator.server.http;

import com.google.protobuf.Message;
import io.grpc.Status;
import io.maas.server.access.Gate;
import io.maas.server.config.Settings;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Calls;
import io.maas.server.rpc.Cleanup;
import io.maas.server.rpc.Memory;
import io.maas.server.rpc.Spool;
import io.maas.server.threads.Threads;
import io.maas.v1.Job;
import io.maas.v1.WatchJobRequest;
import io.maas.v1.WatchJobResponse;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Answers the current request as its route says. A client that hangs up cancels the call. */
@RequestScoped
class HttpCall {
  private static final Map<Method, Route> ROUTES = new ConcurrentHashMap<>();

  /** A message, its text and that text's bytes. */
  private static final int JSON_HEAP_PER_BYTE = 20;

  /** Not Vert.x's workers: they are few and verify tokens, and work here may wait for memory. */
  private static final Executor THREADS = Executors.newCachedThreadPool(Threads.named("http"));

  private final LocalServices services;
  private final Settings settings;
  private final Memory memory;
  private final Gate gate;
  private final Cleanup cleanup = new Cleanup();
  private final RoutingContext http;
  private final UriInfo uri;
  private final Route route;
  private final Context loop = Vertx.currentContext();

  HttpCall(
      LocalServices services,
      Settings settings,
      Memory memory,
      Gate gate,
      CurrentVertxRequest current,
      UriInfo uri,
      ResourceInfo resource) {
    this.services = services;
    this.settings = settings;
    this.memory = memory;
    this.gate = gate;
    this.uri = uri;
    http = current.getCurrent();
    route = ROUTES.computeIfAbsent(resource.getResourceMethod(), Route::of);
  }

  Uni<Response> answer() {
    gate.require(route.method().getService().getFullName() + "/" + route.method().getName());
    Calls.markTranscoded();
    String tenant = Caller.current().tenant();
    http.addEndHandler(unused -> cleanup.run());
    return answer(tenant).onTermination().invoke(cleanup::run);
  }

  private Uni<Response> answer(String tenant) {
    Message.Builder request = services.newRequest(route.method());
    Duration wait =
        Parameters.bind(route, uri.getPathParameters(), uri.getQueryParameters(), request);
    Cleanup body = new Cleanup();
    cleanup.add(body::run);
    Multi<Message> responses =
        withBody(tenant, request, body)
            .onItem()
            .transformToMulti(whole -> services.call(route.method(), whole))
            .onTermination()
            .invoke(
                () -> {
                  // A call may outlast its request by far, as it waits for a job or a slow reader.
                  request.clear();
                  body.run();
                });
    if (route.answer() == Route.Answer.EVENTS) {
      return EventStream.send(http, responses.map(response -> Answers.unwrap(route, response)));
    } else if (!wait.isZero()) {
      return responses
          .collect()
          .last()
          .chain(response -> awaitEnd((Job) Answers.unwrap(route, response), wait))
          .chain(job -> offLoop(() -> Answers.json(job)));
    } else if (!route.method().isServerStreaming()) {
      return responses
          .collect()
          .last()
          .chain(only -> offLoop(() -> Answers.json(Answers.unwrap(route, only))));
    }
    return responses
        .collect()
        .asList()
        .chain(all -> offLoop(() -> download(tenant, all)))
        .chain(download -> download.send(http.response()));
  }

  private Download download(String tenant, List<Message> responses) {
    Download joined = Answers.spool(route, responses, answerSpool(tenant));
    if (route.answer() == Route.Answer.FILE) {
      return joined;
    }
    return memory.use(
        tenant,
        (long) JSON_HEAP_PER_BYTE * joined.body().size(),
        cleanup::isDone,
        () -> Answers.json(route, joined.body(), answerSpool(tenant)));
  }

  private Spool answerSpool(String tenant) {
    Spool spool = memory.forAnswer(tenant);
    cleanup.add(spool::close);
    return spool;
  }

  private Uni<Message> withBody(String tenant, Message.Builder request, Cleanup body) {
    if (route.body() == Route.Body.NONE) {
      return Uni.createFrom().item(request.build());
    }
    String type = http.request().getHeader("content-type");
    Spool upload = memory.forUpload(tenant);
    body.add(upload::close);
    Supplier<Message> parse =
        () -> {
          try (upload) {
            long bytes = Bodies.heapBytes(route, upload.size());
            body.add(memory.forRequest(tenant, bytes, body::isDone)::close);
            return Bodies.fill(route, type == null ? "" : type, upload.read(), request);
          }
        };
    return Uploads.read(http.request(), Bodies.limit(route, settings), upload)
        .chain(() -> offLoop(parse));
  }

  /** The job exists whatever befalls the watch, as a shutdown, so its last state is the answer. */
  private Uni<Job> awaitEnd(Job job, Duration wait) {
    AtomicReference<Job> latest = new AtomicReference<>(job);
    return services
        .call(
            Contract.method("OrchestratorService/WatchJob"),
            WatchJobRequest.newBuilder().setJobId(job.getId()).build())
        .invoke(moment -> latest.set(((WatchJobResponse) moment).getJob()))
        .onItem()
        .ignoreAsUni()
        .ifNoItem()
        .after(wait)
        .fail()
        .onFailure(failure -> Status.fromThrowable(failure).getCode() != Status.Code.NOT_FOUND)
        .recoverWithNull()
        .map(unused -> latest.get());
  }

  /** JSON of any size must not hold up the event loop, to which the outcome returns. */
  private <T> Uni<T> offLoop(Supplier<T> work) {
    return Uni.createFrom()
        .emitter(
            outcome ->
                Future.fromCompletionStage(CompletableFuture.supplyAsync(work, THREADS), loop)
                    .onSuccess(outcome::complete)
                    .onFailure(
                        failure ->
                            outcome.fail(Objects.requireNonNullElse(failure.getCause(), failure))));
  }
}
