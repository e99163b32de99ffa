package io.maas.orchestrator.server.http;

import com.google.protobuf.BytesValue;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Message;
import io.maas.v1.CalibrationJob;
import io.maas.v1.ImportFiles;
import io.maas.v1.Scenario;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A resource's method, with what follows from its {@link Transcodes} and the contract. */
record Route(String name, String verb, String path, Transcodes mapping, MethodDescriptor method) {
  static final String PIECE = "piece";
  static final String MEDIA_TYPE = "media_type";

  enum Body {
    NONE,
    MESSAGE,
    SCENARIO_FILE,
    TABLE,
    FORM
  }

  enum Answer {
    MESSAGE,
    FILE,
    EVENTS
  }

  static Route of(Method resource) {
    Transcodes mapping = resource.getAnnotation(Transcodes.class);
    String verb =
        Stream.of(resource.getAnnotations())
            .flatMap(one -> Stream.ofNullable(one.annotationType().getAnnotation(HttpMethod.class)))
            .findFirst()
            .orElseThrow()
            .value();
    return new Route(
        resource.getName(),
        verb.toLowerCase(Locale.ROOT),
        resource.getDeclaringClass().getAnnotation(Path.class).value()
            + resource.getAnnotation(Path.class).value(),
        mapping,
        Contract.method(mapping.value()));
  }

  Body body() {
    if (mapping.takes() == Message.class) {
      return Body.NONE;
    } else if (mapping.takes() == Scenario.class) {
      return Body.SCENARIO_FILE;
    } else if (mapping.takes() == BytesValue.class) {
      return Body.TABLE;
    }
    boolean hasFiles =
        mapping.takes() == ImportFiles.class || mapping.takes() == CalibrationJob.class;
    return hasFiles ? Body.FORM : Body.MESSAGE;
  }

  Answer answer() {
    Descriptor response = method.getOutputType();
    if (response.findFieldByName(MEDIA_TYPE) != null) {
      return Answer.FILE;
    }
    return method.isServerStreaming() && response.findFieldByName(PIECE) == null
        ? Answer.EVENTS
        : Answer.MESSAGE;
  }

  /** The type of a body that is a message. */
  Descriptor takes() {
    return Contract.prototype(mapping.takes()).getDescriptorForType();
  }

  Descriptor gives() {
    return mapping.gives() == Message.class
        ? method.getOutputType()
        : Contract.prototype(mapping.gives()).getDescriptorForType();
  }

  List<FieldDescriptor> pathFields() {
    return method.getInputType().getFields().stream().filter(this::isInPath).toList();
  }

  List<FieldDescriptor> queryFields() {
    return method.getInputType().getFields().stream()
        .filter(field -> body() == Body.NONE || body() == Body.TABLE)
        .filter(field -> !isInPath(field) && !field.getName().equals(PIECE))
        .filter(field -> !List.of(mapping.omits()).contains(field.getName()))
        .toList();
  }

  private boolean isInPath(FieldDescriptor field) {
    return path.contains("{" + field.getJsonName() + "}");
  }

  /** The field that holds one message in another. */
  static FieldDescriptor field(Descriptor holder, Descriptor held) {
    return holder.getFields().stream()
        .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
        .filter(field -> field.getMessageType().equals(held))
        .findFirst()
        .orElseThrow();
  }
}
