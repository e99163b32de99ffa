package io.maas.orchestrator.server.http;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.v1.ImportFiles;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The OpenAPI document: openapi.json, with the routes and the contract's messages filled in. */
final class OpenApi {
  private static final List<Class<?>> RESOURCES =
      List.of(
          JobRoutes.class,
          ReportRoutes.class,
          StudyRoutes.class,
          ScenarioRoutes.class,
          PlanRoutes.class,
          PricingRoutes.class);

  private final ProtoComments comments = new ProtoComments();
  private final Schemas schemas = new Schemas(comments);

  private OpenApi() {}

  static List<Route> routes() {
    return RESOURCES.stream()
        .flatMap(resource -> Stream.of(resource.getMethods()))
        .filter(method -> method.isAnnotationPresent(Transcodes.class))
        .map(Route::of)
        .sorted(Comparator.comparing(Route::path).thenComparing(Route::verb))
        .toList();
  }

  static JsonObject document() {
    OpenApi api = new OpenApi();
    JsonObject document = outline();
    JsonObject paths = document.getJsonObject("paths");
    for (Route route : routes()) {
      JsonObject verbs = paths.getJsonObject(route.path(), new JsonObject());
      paths.put(route.path(), verbs.put(route.verb(), api.operation(route)));
    }
    document.getJsonObject("components").getJsonObject("schemas").mergeIn(api.schemas.all());
    return document;
  }

  private static JsonObject outline() {
    try (InputStream in = OpenApi.class.getResourceAsStream("openapi.json")) {
      return new JsonObject(Buffer.buffer(Objects.requireNonNull(in).readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonObject operation(Route route) {
    String given = route.mapping().description();
    String description = given.isEmpty() ? comments.of(route.method()) : given;
    JsonObject operation =
        JsonObject.of(
            "operationId", route.name(),
            "tags", JsonArray.of(route.path().split("/", -1)[2]),
            "summary", description.split("(?<=\\.) ", -1)[0],
            "description", description,
            "parameters", parameters(route));
    if (route.body() != Route.Body.NONE) {
      operation.put("requestBody", JsonObject.of("required", true, "content", body(route)));
    }
    return operation.put(
        "responses",
        JsonObject.of(
            "200", answer(route),
            "4XX", component("responses/Refused"),
            "5XX", component("responses/Failed")));
  }

  private JsonArray parameters(Route route) {
    JsonArray all = new JsonArray();
    route.pathFields().forEach(field -> all.add(parameter(field, "path").put("required", true)));
    route.queryFields().forEach(field -> all.add(parameter(field, "query")));
    return route.mapping().waits() ? all.add(component("parameters/Wait")) : all;
  }

  private JsonObject parameter(FieldDescriptor field, String place) {
    return JsonObject.of(
        "name", field.getJsonName(),
        "in", place,
        "description", comments.of(field),
        "schema", schemas.of(field));
  }

  private JsonObject body(Route route) {
    if (route.body() == Route.Body.TABLE) {
      return content("text/csv", JsonObject.of("type", "string"));
    }
    return route.body() == Route.Body.FORM
        ? content(
            Forms.MULTIPART,
            component(
                route.mapping().takes() == ImportFiles.class
                    ? "schemas/ImportForm"
                    : "schemas/CalibrationForm"))
        : content(MediaType.APPLICATION_JSON, schemas.of(route.takes()));
  }

  private JsonObject answer(Route route) {
    return switch (route.answer()) {
      case FILE -> component("responses/File");
      case EVENTS ->
          JsonObject.of(
              "description",
              "The data of each event is one " + route.gives().getName() + ".",
              "content",
              content(MediaType.SERVER_SENT_EVENTS, schemas.of(route.gives())));
      case MESSAGE ->
          JsonObject.of(
              "description", comments.of(route.gives()),
              "content", content(MediaType.APPLICATION_JSON, schemas.of(route.gives())));
    };
  }

  private static JsonObject content(String type, JsonObject schema) {
    return JsonObject.of(type, JsonObject.of("schema", schema));
  }

  private static JsonObject component(String name) {
    return JsonObject.of("$ref", "#/components/" + name);
  }
}
