package io.maas.network.input;

import static io.maas.network.input.Problem.quote;

import io.maas.network.input.Problem.Kind;
import java.nio.charset.Charset;

/** Reads text that is not Unicode. A file does not say which code page it is in, but a user may. */
final class CodePage {
  private static final Charset USUAL = Charset.forName("windows-1252");

  private static final String PROPERTY = "maas.codePage";
  private static final char REPLACEMENT = 0xFFFD;

  /** How many characters to show on each side of a doubtful one. */
  private static final int CONTEXT = 15;

  private CodePage() {}

  /** {@code fault} is the first byte that is not UTF-8, and {@code line} its line. */
  static String decode(byte[] bytes, int fault, int line, Problems problems) {
    String named = System.getProperty(PROPERTY, "");
    if (!named.isEmpty()) {
      return asNamed(bytes, named, problems);
    }
    String text = asUsual(bytes);
    int from = Math.max(text.lastIndexOf('\n', fault) + 1, fault - CONTEXT);
    String near = text.substring(from, Math.min(text.length(), fault + CONTEXT)).strip();
    problems.add(
        new Problem(
            Kind.GUESSED_ENCODING,
            "",
            line,
            near,
            "The file is not UTF-8. Read as Windows-1252, it has " + quote(near) + ".",
            "If those letters are wrong, save it as UTF-8, or name its code page, as with JAVA_OPTS=-D"
                + PROPERTY
                + "=windows-1251."));
    return text;
  }

  /** Each byte keeps a character of its own, so ids in any code page stay equal or distinct. */
  private static String asUsual(byte[] bytes) {
    char[] text = new String(bytes, USUAL).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == REPLACEMENT) {
        text[i] = (char) Byte.toUnsignedInt(bytes[i]);
      }
    }
    return new String(text);
  }

  private static String asNamed(byte[] bytes, String name, Problems problems) {
    String text;
    try {
      text = new String(bytes, Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw refusal(PROPERTY + " is " + quote(name) + ", which is no code page.", problems);
    }
    if (text.indexOf(REPLACEMENT) >= 0) {
      throw refusal("The file is neither Unicode nor " + name + ".", problems);
    }
    return text;
  }

  private static BadInputException refusal(String complaint, Problems problems) {
    return problems.fatal(Problem.of(Kind.UNREADABLE, complaint, "Save the file as UTF-8."));
  }
}
