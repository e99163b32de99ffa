package io.maas.orchestrator.server.http;

import com.google.protobuf.Message;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a route to a gRPC method (AIP-127), for both its calls and the OpenAPI document. A variable
 * of the path fills the request's field of that name. Without a body, the query fills the others.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Transcodes {
  /** Such as "OrchestratorService/GetJob". */
  String value();

  /**
   * The body: the request, a field of it, what its pieces join to, or BytesValue for a table. None
   * by default.
   */
  Class<? extends Message> takes() default Message.class;

  /** The answer: the response by default, or a field of it, or what its pieces join to. */
  Class<? extends Message> gives() default Message.class;

  /** The request's fields that make no sense on this route. */
  String[] omits() default {};

  /** Whether {@code ?wait=} holds the answer, a job, back until it is done. */
  boolean waits() default false;

  /** In place of the method's comment, where that speaks of gRPC. */
  String description() default "";
}
