package io.maas.network.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
  private static final String TEXT = "id\r\nGare-É €\r\n";

  private final Problems problems = new Problems();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutAMark(Charset charset) {
    assertThat(TextDecoder.decode(TEXT.getBytes(charset), problems)).isEqualTo(TEXT);
    assertThat(TextDecoder.decode(("\uFEFF" + TEXT).getBytes(charset), problems)).isEqualTo(TEXT);
    assertThat(problems.warnings()).isEmpty();
  }

  @Test
  void codePageIsReadWithAWarning() {
    byte[] bytes = TEXT.getBytes(Charset.forName("windows-1252"));
    assertThat(TextDecoder.decode(bytes, problems)).isEqualTo(TEXT);
    assertThat(problems.warnings())
        .extracting(Problem::kind, Problem::line)
        .containsExactly(tuple(Problem.Kind.GUESSED_ENCODING, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void mixedEncodingsAreRefused(int strayByte) {
    byte[] bytes = TEXT.getBytes(UTF_8);
    bytes[strayByte] = (byte) 0xC9;
    assertThatThrownBy(() -> TextDecoder.decode(bytes, problems))
        .hasMessageContaining("mostly UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Ѓорче Петров",
    "GBK, 人民广场站",
    "windows-31j, 東京駅　前",
    "x-windows-949, 서울역 광장"
  })
  void otherCodePageGetsAWarningUnlessItIsNamed(String name, String text) {
    byte[] bytes = text.getBytes(Charset.forName(name));
    assertThat(TextDecoder.decode(bytes, problems)).hasSize(bytes.length).doesNotContain("\uFFFD");
    System.setProperty("maas.codePage", name);
    try {
      assertThat(TextDecoder.decode(bytes, problems)).isEqualTo(text);
    } finally {
      System.clearProperty("maas.codePage");
    }
    assertThat(problems.warnings()).hasSize(1);
  }

  @Test
  void archiveIsCalledOne() {
    assertThatThrownBy(() -> TextDecoder.decode(new byte[] {'P', 'K', 3, 4, 0}, problems))
        .hasMessageContaining("compressed");
  }
}
