package io.maas.orchestrator.server.http;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.maas.network.json.JsonWriter;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.Spool;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes an HTTP response of a method's responses. */
final class Answers {
  /** Zeros, false and empty lists are written too, as they are in files. */
  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer().alwaysPrintFieldsWithNoPresence();

  /**
   * A page runs its own scripts and loads nothing. The sandbox gives it an origin of its own, so
   * that it shares nothing with the API, or with a site that passes the API on.
   */
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline';"
          + " img-src data:; base-uri 'none'; form-action 'none'; sandbox allow-scripts";

  private static final String ZIP = "application/zip";

  private Answers() {}

  /** Moves the chunks of a streamed answer from the heap to a spool. */
  static Download spool(Route route, List<Message> responses, Spool into) {
    String type =
        route.answer() == Route.Answer.FILE
            ? (String) field(responses.get(0), Route.MEDIA_TYPE)
            : Bodies.PROTOBUF;
    responses.forEach(response -> into.append((ByteString) field(response, Route.PIECE)));
    responses.clear();
    Map<String, String> headers = new HashMap<>();
    headers.put("Content-Type", type.equals(ZIP) ? type : type + ";charset=UTF-8");
    if (type.equals(MediaType.TEXT_HTML)) {
      headers.put(Safeguards.POLICY_HEADER, PAGE_POLICY);
    }
    return new Download(into, headers);
  }

  /** Writes a serialized message as JSON. */
  static Download json(Route route, Spool serialized, Spool into) {
    Message whole =
        Chunks.parse(
            Contract.prototype(route.mapping().gives()).getParserForType(),
            serialized.read(),
            route.gives().getName());
    serialized.close();
    into.append(ByteString.copyFromUtf8(JsonWriter.write(whole)));
    return new Download(into, Map.of("Content-Type", MediaType.APPLICATION_JSON));
  }

  /** The part of a response that the route gives. */
  static Message unwrap(Route route, Message response) {
    Descriptor type = response.getDescriptorForType();
    return type.equals(route.gives())
        ? response
        : (Message) response.getField(Route.field(type, route.gives()));
  }

  static Response json(Message message) {
    return json(print(PRINTER, message) + "\n");
  }

  static Response json(String text) {
    return Response.ok(text.getBytes(StandardCharsets.UTF_8), MediaType.APPLICATION_JSON).build();
  }

  static String oneLine(Message message) {
    return print(PRINTER.omittingInsignificantWhitespace(), message);
  }

  private static Object field(Message message, String name) {
    return message.getField(message.getDescriptorForType().findFieldByName(name));
  }

  private static String print(JsonFormat.Printer printer, Message message) {
    try {
      return printer.print(message);
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}
