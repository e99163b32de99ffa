package io.maas.orchestrator.server.http;

import static io.maas.network.input.Problem.quote;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.maas.network.Limits;
import io.maas.network.input.Problems;
import io.maas.network.input.TextDecoder;
import io.maas.network.json.JsonReader;
import io.maas.server.config.Settings;
import io.maas.server.rpc.SizeLimit;
import io.maas.server.rpc.Statuses;
import io.maas.v1.ImportFiles;
import io.maas.v1.ScenarioFormat;

/**
 * Makes a request of a body. JSON is read whatever type it is sent as, since {@code curl -d} calls
 * it a form.
 */
final class Bodies {
  static final String PROTOBUF = "application/x-protobuf";

  private Bodies() {}

  static SizeLimit limit(Route route, Settings settings) {
    if (route.body() == Route.Body.SCENARIO_FILE) {
      return SizeLimit.ofScenario(settings);
    } else if (route.body() == Route.Body.FORM) {
      return SizeLimit.ofImport(settings);
    }
    return route.method().isClientStreaming()
        ? new SizeLimit("request", settings.limits().piecesBytes(), "maas.limits.pieces-bytes")
        : new SizeLimit(
            "request, whose scenario could go to POST /v1/scenarios first,",
            settings.limits().messageBytes(),
            "maas.limits.message-bytes");
  }

  /** The peak heap of {@link #fill}: a file is only copied, while JSON is decoded and parsed. */
  static long heapBytes(Route route, int bodyBytes) {
    return (route.body() == Route.Body.MESSAGE ? 8L : 3L) * bodyBytes;
  }

  /** Adds the body to a request that holds the path's fields. */
  static Message fill(Route route, String type, ByteString body, Message.Builder request) {
    Descriptor shape = request.getDescriptorForType();
    FieldDescriptor piece = shape.findFieldByName(Route.PIECE);
    if (route.body() == Route.Body.SCENARIO_FILE) {
      ScenarioFormat format =
          type.startsWith(PROTOBUF)
              ? ScenarioFormat.SCENARIO_FORMAT_BINARY
              : ScenarioFormat.SCENARIO_FORMAT_JSON;
      return request
          .setField(shape.findFieldByName("format"), format.getValueDescriptor())
          .setField(piece, Forms.isMultipart(type) ? onlyFile(Forms.read(type, body)) : body)
          .build();
    } else if (route.body() == Route.Body.TABLE) {
      return request
          .setField(piece, Forms.isMultipart(type) ? onlyFile(Forms.read(type, body)) : body)
          .build();
    } else if (route.body() == Route.Body.FORM) {
      Message form =
          route.mapping().takes() == ImportFiles.class
              ? Forms.read(type, body)
              : CalibrationForm.read(type, body);
      return request.setField(piece, form.toByteString()).build();
    }
    Message message = json(Contract.prototype(route.mapping().takes()), body);
    if (piece != null) {
      return request.setField(piece, message.toByteString()).build();
    } else if (!route.takes().equals(shape)) {
      return request.setField(Route.field(shape, route.takes()), message).build();
    }
    route.pathFields().forEach(field -> requireSame(field, request.getField(field), message));
    return request.mergeFrom(message).build();
  }

  private static ByteString onlyFile(ImportFiles form) {
    if (form.getFilesCount() != 1 || form.getSettingsCount() > 0) {
      throw Statuses.invalid(
          "body", "Send one file and nothing else. Raw files go to POST /v1/imports.");
    }
    return form.getFiles(0).getContent();
  }

  private static void requireSame(FieldDescriptor field, Object inPath, Message body) {
    if (body.hasField(field) && !body.getField(field).equals(inPath)) {
      throw Statuses.invalid(
          field.getName(),
          "The path says " + quote(inPath.toString()) + ". Leave it out of the body.");
    }
  }

  private static Message json(Message prototype, ByteString body) {
    if (body.isEmpty()) {
      String type = prototype.getDescriptorForType().getName();
      throw Statuses.invalid("body", "It is empty. Send the " + type + " as a JSON object.");
    }
    Problems problems = new Problems();
    Message.Builder message = prototype.newBuilderForType();
    JsonReader.read(
        TextDecoder.decode(body.toByteArray(), problems), message, Limits.LIST_ENTRIES, problems);
    problems.throwIfErrors();
    return message.build();
  }
}
