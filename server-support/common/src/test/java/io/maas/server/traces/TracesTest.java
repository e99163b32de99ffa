package io.maas.server.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.server.rpc.Caller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  @Test
  void withoutACollectorNoTraceIsPassedOn() {
    try (TraceSpan span = TraceSpan.of("work", new Caller("a", "job").under("anything", ""))) {
      assertThat(span.caller()).isEqualTo(new Caller("a", "job"));
    }
  }

  @Test
  void endpointIsACollectorsAddressWithOrWithoutItsPath() {
    assertThat(Traces.url("http://127.0.0.1:4318/"))
        .isEqualTo(Traces.url("http://127.0.0.1:4318/v1/traces"))
        .isEqualTo("http://127.0.0.1:4318/v1/traces");
    assertThatThrownBy(() -> Traces.url("127.0.0.1:4318"))
        .hasMessageStartingWith("maas.traces.endpoint is \"127.0.0.1:4318\". Give");
  }

  @ParameterizedTest
  @CsvSource({
    "/maas.v1.PlanService/GetPlan, maas.v1.PlanService/GetPlan",
    "/v1/jobs, GET /v1/jobs",
    "/v1/jobs/7f3a, GET /v1/jobs/*",
    "/v1/jobs/7f3a/files/report.html, GET /v1/jobs/*/files",
    "/v1/plans/live/quote, GET /v1/plans/*/quote"
  })
  void spanIsNamedWithoutIds(String path, String name) {
    assertThat(CallSpans.name("GET", path)).isEqualTo(name);
  }
}
