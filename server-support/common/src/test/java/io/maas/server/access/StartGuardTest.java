package io.maas.server.access;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartGuardTest {
  private static final String SHARED_PORT = "quarkus.grpc.server.use-separate-server=false ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quarkus.http.host=127.0.0.1",
        "quarkus.http.host=::1",
        "quarkus.http.host=0.0.0.0 maas.auth.allow-anonymous=true",
        "quarkus.http.host=0.0.0.0 maas.auth.public-key=key.pem maas.auth.issuer=us"
      })
  void safeSettingsStart(String settings) {
    assertThatCode(() -> check(SHARED_PORT + settings)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "quarkus.http.host=0.0.0.0, maas.auth.allow-anonymous=true",
    "quarkus.http.host=0.0.0.0 maas.auth.allow-anonymous=false, no authentication",
    "maas.auth.issuer=us, maas.auth.public-key",
    "maas.auth.public-key=key.pem, maas.auth.issuer",
    "maas.tls.certificate=tls.crt, maas.tls.key",
    "quarkus.grpc.server.use-separate-server=true, checks no token"
  })
  void unsafeSettingsAreRefusedWithTheFix(String settings, String advice) {
    assertThatThrownBy(() -> check(SHARED_PORT + settings)).hasMessageContaining(advice);
  }

  private static void check(String settings) {
    Map<String, String> given = new HashMap<>();
    Stream.of(settings.split(" ", -1))
        .map(one -> one.split("=", 2))
        .forEach(pair -> given.put(pair[0], pair[1]));
    StartGuard.check(name -> Optional.ofNullable(given.get(name)));
  }
}
