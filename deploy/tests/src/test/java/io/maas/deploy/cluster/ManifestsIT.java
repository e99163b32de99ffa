package io.maas.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpecBuilder;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRouteRule;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.maas.deploy.Programs;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be told from the rendered manifests alone. */
class ManifestsIT {
  @TempDir static Path secrets;
  private static final Map<String, Overlay> RENDERED = new HashMap<>();

  private static Overlay render(String name) {
    return RENDERED.computeIfAbsent(name, overlay -> Overlay.render(overlay, secrets));
  }

  @ParameterizedTest
  @ValueSource(strings = {"self-contained", "laptop", "existing"})
  void everyKindAndFieldIsInTheKubernetesModel(String name) throws Exception {
    assertThat(unknown(render(name).resources())).isEmpty();
  }

  @Test
  void misspelledKindAndFieldAreFound() throws Exception {
    String yaml =
        """
        apiVersion: v1
        kind: Servise
        ---
        apiVersion: v1
        kind: Service
        spec: {ports: [{targetPrt: 1}]}
        """;
    assertThat(unknown(Overlay.parse(yaml).resources())).containsExactly("Servise", "targetPrt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"self-contained", "laptop", "existing"})
  void everyContainerIsConfinedBoundedAndProbed(String name) {
    for (PodTemplateSpec pod : render(name).pods()) {
      assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
      assertThat(pod.getSpec().getAutomountServiceAccountToken()).isFalse();
      for (Container container : pod.getSpec().getContainers()) {
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).contains("ALL");
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
        assertThat(container.getReadinessProbe()).isNotNull();
        assertThat(container.getLivenessProbe()).isNotNull();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"self-contained", "laptop", "existing"})
  void servicesBudgetsAndScalersFindTheirPods(String name) {
    Overlay overlay = render(name);
    assertThat(overlay.all(Service.class)).hasSameSizeAs(overlay.pods());
    for (Service service : overlay.all(Service.class)) {
      PodTemplateSpec pod = overlay.pod(service.getMetadata().getName());
      assertThat(pod.getMetadata().getLabels())
          .containsAllEntriesOf(service.getSpec().getSelector());
      var port = pod.getSpec().getContainers().get(0).getPorts().get(0);
      // A headless Service cannot map one port to another.
      assertThat(service.getSpec().getPorts())
          .allMatch(p -> p.getPort().equals(port.getContainerPort()))
          .allMatch(p -> p.getTargetPort().getStrVal().equals(port.getName()));
    }
    assertThat(overlay.all(PodDisruptionBudget.class))
        .hasSameSizeAs(overlay.all(Deployment.class))
        .allMatch(b -> selects(b.getSpec().getSelector(), overlay.pod(b.getMetadata().getName())));
    assertThat(overlay.all(HorizontalPodAutoscaler.class))
        .extracting(scaler -> scaler.getSpec().getScaleTargetRef().getName())
        .matches(
            targets ->
                name.equals("laptop") ? targets.isEmpty() : targets.contains("maas-assignment"))
        .allMatch(target -> overlay.find(Deployment.class, target).isPresent());
  }

  @Test
  void routeCarriesWhatTheOrchestratorServesButNotItsMetrics() throws Exception {
    Path file = Programs.ROOT.resolve("deploy/kubernetes/components/gateway/route.yaml");
    Overlay route = Overlay.parse(Files.readString(file));
    assertThat(unknown(route.resources())).isEmpty();

    HTTPRouteRule rule = route.all(HTTPRoute.class).get(0).getSpec().getRules().get(0);
    assertThat(rule.getMatches())
        .extracting(match -> match.getPath().getValue())
        .contains("/v1")
        .containsAll(servicesOfTheOrchestrator())
        .noneMatch(prefix -> "/q/metrics".startsWith(prefix));
    var backend = rule.getBackendRefs().get(0);
    Service service = render("existing").find(Service.class, backend.getName()).orElseThrow();
    assertThat(service.getSpec().getPorts()).anyMatch(p -> p.getPort().equals(backend.getPort()));
  }

  private static List<String> servicesOfTheOrchestrator() {
    List<String> paths = new ArrayList<>();
    for (JavaClass type : new ClassFileImporter().importPackages("io.maas.orchestrator.server")) {
      type.getRawSuperclass()
          .map(JavaClass::getSimpleName)
          .filter(name -> name.endsWith("ImplBase"))
          .ifPresent(name -> paths.add("/maas.v1." + name.replace("ImplBase", "")));
    }
    assertThat(paths).isNotEmpty();
    return paths;
  }

  @ParameterizedTest
  @CsvSource({
    "orchestrator, network, 9000, true",
    "orchestrator, assignment, 9000, true",
    "orchestrator, pricing, 9000, true",
    "orchestrator, kafka, 9092, true",
    "orchestrator, postgres, 5432, true",
    "assignment, network, 9000, true",
    "assignment, kafka, 9092, true",
    "pricing, network, 9000, true",
    "network, postgres, 5432, true",
    "quotes, postgres, 5432, true",
    "quotes, kafka, 9092, false",
    "assignment, postgres, 5432, false",
    "pricing, kafka, 9092, false",
    "kafka, orchestrator, 9000, false"
  })
  void networkPoliciesOpenTheRoutesInUse(String from, String to, int port, boolean open) {
    Overlay overlay = render("self-contained");
    PodTemplateSpec caller = overlay.pod("maas-" + from);
    PodTemplateSpec callee = overlay.pod("maas-" + to);
    List<NetworkPolicySpec> policies =
        overlay.all(NetworkPolicy.class).stream().map(NetworkPolicy::getSpec).toList();
    assertThat(policies).anyMatch(policy -> selects(policy.getPodSelector(), caller));
    boolean out =
        policies.stream()
            .filter(policy -> selects(policy.getPodSelector(), caller))
            .flatMap(policy -> policy.getEgress().stream())
            .anyMatch(rule -> allows(rule.getTo(), rule.getPorts(), callee, port));
    boolean in =
        policies.stream()
            .filter(policy -> selects(policy.getPodSelector(), callee))
            .flatMap(policy -> policy.getIngress().stream())
            .anyMatch(rule -> allows(rule.getFrom(), rule.getPorts(), caller, port));
    assertThat(List.of(out, in)).containsOnly(open);
  }

  @Test
  void everyServerMayReachATraceCollector() {
    Overlay overlay = render("existing");
    PodTemplateSpec collector =
        new PodTemplateSpecBuilder()
            .withNewMetadata()
            .addToLabels("app", "collector")
            .endMetadata()
            .build();

    for (PodTemplateSpec server : overlay.pods()) {
      assertThat(overlay.all(NetworkPolicy.class))
          .as(Overlay.nameOf(server))
          .filteredOn(policy -> selects(policy.getSpec().getPodSelector(), server))
          .flatExtracting(policy -> policy.getSpec().getEgress())
          .anyMatch(rule -> allows(rule.getTo(), rule.getPorts(), collector, 4318));
    }
  }

  private static boolean allows(
      List<NetworkPolicyPeer> peers, List<NetworkPolicyPort> ports, PodTemplateSpec pod, int port) {
    return ports.stream().anyMatch(one -> one.getPort().getIntVal() == port)
        && (peers.isEmpty() || peers.stream().anyMatch(p -> selects(p.getPodSelector(), pod)));
  }

  /** Of expressions, the manifests use only {@code In}. */
  private static boolean selects(LabelSelector selector, PodTemplateSpec pod) {
    Map<String, String> labels = pod.getMetadata().getLabels();
    return selector != null
        && labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
        && selector.getMatchExpressions().stream()
            .allMatch(in -> in.getValues().contains(labels.get(in.getKey())));
  }

  /** The model keeps what it does not know in each object's {@code additionalProperties}. */
  private static List<Object> unknown(Object value) throws IllegalAccessException {
    List<Object> found = new ArrayList<>();
    if (value instanceof GenericKubernetesResource resource) {
      found.add(resource.getKind());
    } else if (value instanceof List<?> list) {
      for (Object item : list) {
        found.addAll(unknown(item));
      }
    } else if (value instanceof KubernetesResource) {
      for (Field field : value.getClass().getDeclaredFields()) {
        field.setAccessible(true);
        found.addAll(
            field.getName().equals("additionalProperties")
                ? ((Map<?, ?>) field.get(value)).keySet()
                : unknown(field.get(value)));
      }
    }
    return found;
  }
}
