package io.maas.orchestrator.server.http;

import com.google.protobuf.ByteString;
import io.maas.server.rpc.Spool;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.Response;
import java.util.Iterator;
import java.util.Map;

/** Sends a body that may be large, as fast as the client reads it. */
record Download(Spool body, Map<String, String> headers) {
  Uni<Response> send(HttpServerResponse response) {
    if (body.size() <= Spool.FEW_BYTES) {
      Response.ResponseBuilder whole = Response.ok(body.read().toByteArray());
      headers.forEach(whole::header);
      return Uni.createFrom().item(whole.build());
    }
    response.headers().setAll(headers).set("Content-Length", Integer.toString(body.size()));
    Iterator<ByteString> chunks = body.chunks(Spool.FEW_BYTES).iterator();
    return Uni.createFrom().emitter(outcome -> write(chunks, response, outcome));
  }

  private static void write(
      Iterator<ByteString> chunks,
      HttpServerResponse response,
      UniEmitter<? super Response> outcome) {
    if (chunks.hasNext()) {
      // A write that ends at once must not deepen the stack, or keep the event loop to itself.
      Context loop = Vertx.currentContext();
      response
          .write(Buffer.buffer(chunks.next().toByteArray()))
          .onSuccess(written -> loop.runOnContext(unused -> write(chunks, response, outcome)))
          .onFailure(hungUp -> outcome.complete(Response.ok().build()));
    } else {
      response.end();
      outcome.complete(Response.ok().build());
    }
  }
}
