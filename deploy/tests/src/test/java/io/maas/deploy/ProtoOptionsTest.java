package io.maas.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Generated code takes its names from these options, which buf.yaml leaves to this test. */
class ProtoOptionsTest {
  @Test
  void everyFileNamesTheSamePackagesInEachLanguage() throws IOException {
    try (Stream<Path> files = Files.list(Programs.ROOT.resolve("proto/src/main/proto/maas/v1"))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file)
                      .content()
                      .contains(
                          "option csharp_namespace = \"Maas.V1\";",
                          "option go_package = \"maas/v1;maasv1\";",
                          "option java_package = \"io.maas.v1\";",
                          "option php_namespace = \"Maas\\\\V1\";",
                          "option ruby_package = \"Maas::V1\";"));
    }
  }
}
