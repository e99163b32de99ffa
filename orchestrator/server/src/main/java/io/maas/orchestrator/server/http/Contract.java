package io.maas.orchestrator.server.http;

import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import com.google.protobuf.Internal;
import com.google.protobuf.Message;
import io.maas.v1.AuditServiceProto;
import io.maas.v1.NetworkServiceProto;
import io.maas.v1.OrchestratorServiceProto;
import io.maas.v1.PlanServiceProto;
import io.maas.v1.PricingServiceProto;
import io.maas.v1.ReportServiceProto;
import io.maas.v1.StudyServiceProto;
import java.util.List;
import java.util.stream.Stream;

/** The services that the orchestrator's address answers. */
final class Contract {
  static final List<ServiceDescriptor> SERVICES =
      Stream.of(
              OrchestratorServiceProto.getDescriptor(),
              ReportServiceProto.getDescriptor(),
              StudyServiceProto.getDescriptor(),
              NetworkServiceProto.getDescriptor(),
              PlanServiceProto.getDescriptor(),
              AuditServiceProto.getDescriptor(),
              PricingServiceProto.getDescriptor())
          .flatMap(file -> file.getServices().stream())
          .toList();

  private Contract() {}

  /** By a name such as "OrchestratorService/GetJob". */
  static MethodDescriptor method(String name) {
    return SERVICES.stream()
        .flatMap(service -> service.getMethods().stream())
        .filter(method -> name.equals(method.getService().getName() + "/" + method.getName()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("The contract has no method " + name));
  }

  static Message prototype(Class<? extends Message> type) {
    return Internal.getDefaultInstance(type);
  }
}
