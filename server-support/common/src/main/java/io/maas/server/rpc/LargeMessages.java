package io.maas.server.rpc;

import com.google.protobuf.MessageLite;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.v1.AssignmentServiceGrpc;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.inject.Singleton;
import java.util.Objects;

/** Counts a large request of one message against its tenant's memory, until it is answered. */
@Singleton
@GlobalInterceptor
final class LargeMessages implements ServerInterceptor {
  private static final int PER_PARSED_BYTE = 5;

  private final Memory memory;

  LargeMessages(Memory memory) {
    this.memory = memory;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    var method = call.getMethodDescriptor();
    // A worker is sent no more branches than it has room for.
    if (!method.getType().clientSendsOneMessage()
        || AssignmentServiceGrpc.SERVICE_NAME.equals(method.getServiceName())
        || !method.getFullMethodName().startsWith("maas.")) {
      return next.startCall(call, headers);
    }
    String tenant = Caller.current().tenant();
    Cleanup cleanup = new Cleanup();
    ServerCall<Q, R> releasing =
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void close(Status status, Metadata trailers) {
            cleanup.run();
            super.close(status, trailers);
          }
        };
    return new SimpleForwardingServerCallListener<>(next.startCall(releasing, headers)) {
      @Override
      public void onMessage(Q message) {
        long bytes = ((MessageLite) message).getSerializedSize();
        try {
          if (bytes > Spool.FEW_BYTES) {
            cleanup.add(memory.forMessage(tenant, PER_PARSED_BYTE * bytes)::close);
          }
        } catch (StatusRuntimeException busy) {
          releasing.close(
              busy.getStatus(), Objects.requireNonNullElseGet(busy.getTrailers(), Metadata::new));
          return;
        }
        super.onMessage(message);
      }

      @Override
      public void onHalfClose() {
        if (!cleanup.isDone()) {
          super.onHalfClose();
        }
      }

      @Override
      public void onCancel() {
        cleanup.run();
        super.onCancel();
      }
    };
  }
}
