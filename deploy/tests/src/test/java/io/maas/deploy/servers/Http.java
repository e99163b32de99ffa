package io.maas.deploy.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.maas.network.importing.InputFile;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the tests do as an HTTP client that sends the given headers, name and value in turn. */
record Http(HttpClient client, String origin, List<String> headers) {
  record Reply(HttpResponse<String> response) {
    String text() {
      assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
      return response.body();
    }

    /** Reads the body with the protobuf library's own parser. */
    @SuppressWarnings("unchecked")
    <M extends Message> M as(M prototype) throws IOException {
      Message.Builder message = prototype.newBuilderForType();
      JsonFormat.parser().merge(text(), message);
      return (M) message.build();
    }

    /** The error of a reply that must have this status. */
    JsonObject error(int status) {
      assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
      return new JsonObject(response.body()).getJsonObject("error");
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }
  }

  Http with(String... more) {
    List<String> all = new ArrayList<>(headers);
    all.addAll(List.of(more));
    return new Http(client, origin, all);
  }

  static Http to(Server server, Keys keys) throws GeneralSecurityException, IOException {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(keys.trusting())
            .build();
    return new Http(client, "https://" + server.address(), List.of());
  }

  /** To a server without TLS. */
  static Http plain(Server server) {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    return new Http(client, "http://" + server.address(), List.of());
  }

  byte[] bytes(String path) throws IOException, InterruptedException {
    HttpResponse<byte[]> response =
        client.send(request(path).build(), HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as(path).isEqualTo(200);
    return response.body();
  }

  Reply get(String path) throws IOException, InterruptedException {
    return send("GET", path, "");
  }

  Reply post(String path, Message body) throws IOException, InterruptedException {
    return send("POST", path, JsonFormat.printer().print(body));
  }

  Reply send(String verb, String path, String body) throws IOException, InterruptedException {
    return send(request(path).method(verb, HttpRequest.BodyPublishers.ofString(body)).build());
  }

  Reply send(HttpRequest request) throws IOException, InterruptedException {
    return new Reply(client.send(request, HttpResponse.BodyHandlers.ofString()));
  }

  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(origin + path)).timeout(Duration.ofMinutes(5));
    return headers.isEmpty() ? request : request.headers(headers.toArray(String[]::new));
  }

  HttpRequest importOf(List<InputFile> files, String... settings) {
    return form(
        "/v1/imports",
        files,
        Stream.of(settings).map(setting -> Map.entry("settings", setting)).toList());
  }

  HttpRequest form(String path, List<InputFile> files, List<Map.Entry<String, String>> fields) {
    ByteString form = ByteString.EMPTY;
    for (InputFile file : files) {
      form = form.concat(part("files\"; filename=\"" + file.name(), file.content()));
    }
    for (Map.Entry<String, String> field : fields) {
      form = form.concat(part(field.getKey(), ByteString.copyFrom(field.getValue(), UTF_8)));
    }
    byte[] body = form.concat(ByteString.copyFrom("--cut-here--\r\n", UTF_8)).toByteArray();
    return request(path)
        .header("Content-Type", "multipart/form-data; boundary=cut-here")
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  private static ByteString part(String name, ByteString content) {
    String head = "--cut-here\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n";
    return ByteString.copyFrom(head, UTF_8).concat(content).concat(ByteString.copyFromUtf8("\r\n"));
  }
}
