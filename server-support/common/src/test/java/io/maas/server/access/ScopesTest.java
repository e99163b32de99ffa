package io.maas.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import io.maas.v1.Job;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopesTest {
  @Test
  void tableHasEveryMethodOfTheContractAndNoOther() throws IOException {
    try (InputStream in = Job.class.getResourceAsStream("/maas-v1.binpb")) {
      List<String> methods =
          FileDescriptorSet.parseFrom(in).getFileList().stream()
              .flatMap(file -> file.getServiceList().stream())
              .flatMap(
                  service ->
                      service.getMethodList().stream()
                          .map(method -> service.getName() + "/" + method.getName()))
              .toList();

      assertThat(Scopes.BY_METHOD.keySet()).containsExactlyInAnyOrderElementsOf(methods);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "openid maas:quote, false, QUOTE",
    "maas:read, false, QUOTE READ",
    "maas:solve, false, QUOTE READ SOLVE",
    "maas:settle maas:quote, false, QUOTE SETTLE",
    "maas:admin, true, QUOTE READ SOLVE SETTLE ADMIN",
    "openid, false, QUOTE READ SOLVE SETTLE ADMIN",
    "openid, true, ''",
    "maas:qoute, false, ''"
  })
  void claimGivesItsScopes(String claim, boolean required, String allowed) {
    Rights rights = Rights.of(Stream.of(claim.split(" ", -1)), required);

    assertThat(
            Stream.of(Scope.values())
                .filter(rights::allow)
                .map(Scope::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(allowed);
  }
}
