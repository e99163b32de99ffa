package io.maas.deploy.servers;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.maas.deploy.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for an OpenTelemetry collector. It reads OTLP's messages by their field numbers. */
final class TraceCollector implements AutoCloseable {
  /** The attributes are those with text or whole numbers, with the resource's. */
  record Span(
      String trace,
      String id,
      String parent,
      String name,
      String state,
      Map<String, String> attributes) {
    String service() {
      return attributes.get("service.name");
    }
  }

  final List<Span> spans = new CopyOnWriteArrayList<>();

  private final int port = Ports.take();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);

  TraceCollector() throws IOException {
    server.createContext("/v1/traces", this::receive);
    server.start();
  }

  String endpoint() {
    return "http://127.0.0.1:" + port;
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      for (UnknownFieldSet batch : parts(UnknownFieldSet.parseFrom(exchange.getRequestBody()), 1)) {
        for (UnknownFieldSet scope : parts(batch, 2)) {
          for (UnknownFieldSet span : parts(scope, 2)) {
            Map<String, String> attributes = attributes(parts(batch, 1).get(0), 1);
            attributes.putAll(attributes(span, 9));
            String name = bytes(span, 5).toStringUtf8();
            spans.add(
                new Span(
                    hex(span, 1),
                    hex(span, 2),
                    hex(span, 4),
                    name,
                    bytes(span, 3).toStringUtf8(),
                    attributes));
          }
        }
      }
      exchange.sendResponseHeaders(200, -1);
    }
  }

  private static Map<String, String> attributes(UnknownFieldSet message, int field)
      throws InvalidProtocolBufferException {
    Map<String, String> attributes = new HashMap<>();
    for (UnknownFieldSet pair : parts(message, field)) {
      UnknownFieldSet value = parts(pair, 2).get(0);
      List<Long> number = value.getField(3).getVarintList();
      attributes.put(
          bytes(pair, 1).toStringUtf8(),
          number.isEmpty() ? bytes(value, 1).toStringUtf8() : number.get(0).toString());
    }
    return attributes;
  }

  private static List<UnknownFieldSet> parts(UnknownFieldSet message, int field)
      throws InvalidProtocolBufferException {
    List<UnknownFieldSet> parts = new ArrayList<>();
    for (ByteString part : message.getField(field).getLengthDelimitedList()) {
      parts.add(UnknownFieldSet.parseFrom(part));
    }
    return parts;
  }

  private static ByteString bytes(UnknownFieldSet message, int field) {
    return ByteString.copyFrom(message.getField(field).getLengthDelimitedList());
  }

  private static String hex(UnknownFieldSet message, int field) {
    return HexFormat.of().formatHex(bytes(message, field).toByteArray());
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
