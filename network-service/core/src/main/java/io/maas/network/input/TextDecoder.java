package io.maas.network.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.maas.network.input.Problem.Kind;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * The one place where bytes become text. It reads UTF-8, UTF-16 and UTF-32, with or without a
 * byte-order mark. Anything else is read as Windows-1252, with a warning, since a file does not say
 * which code page it is in.
 */
public final class TextDecoder {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final int SOUND = -1;

  /** How many characters to show on each side of a doubtful one. */
  private static final int CONTEXT = 15;

  private TextDecoder() {}

  /**
   * The text, without its byte-order mark.
   *
   * @throws BadInputException if the bytes are not text
   */
  public static String decode(byte[] bytes, Problems problems) {
    if (startsWith(bytes, 0x1F, 0x8B) || startsWith(bytes, 'P', 'K', 3, 4)) {
      throw problems.fatal(
          Problem.of(
              Kind.UNREADABLE,
              "This is a compressed file or a workbook, not text.",
              "Unpack it, or save it as text."));
    }
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    int fault = text.indexOf(REPLACEMENT) < 0 ? SOUND : firstFault(bytes, charset);
    if (fault == SOUND) {
      return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }
    int line = lineAfter(new String(bytes, 0, fault, charset));
    // Sound multi-byte characters elsewhere show that no code page is meant.
    if (!charset.equals(UTF_8)
        || text.chars().anyMatch(c -> c > Byte.MAX_VALUE && c != REPLACEMENT)) {
      throw problems.fatal(
          Problem.of(
                  Kind.UNREADABLE,
                  "The file is mostly " + charset + ", but byte " + (fault + 1) + " is not.",
                  "Save all of it as UTF-8.")
              .onLine(line));
    }
    return asCodePage(bytes, fault, line, problems);
  }

  /** Without a mark, the zero bytes of a first character in ASCII tell the form. */
  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0, 0)) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
      return UTF_16BE;
    }
    return startsWith(bytes, 0xFF, 0xFE) || (bytes.length >= 2 && bytes[1] == 0) ? UTF_16LE : UTF_8;
  }

  private static int firstFault(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? in.position() : SOUND;
  }

  private static String asCodePage(byte[] bytes, int fault, int line, Problems problems) {
    String text = new String(bytes, Charset.forName("windows-1252"));
    int lost = text.indexOf(REPLACEMENT);
    if (lost >= 0) {
      throw problems.fatal(
          Problem.of(
                  Kind.UNREADABLE,
                  "The file is neither Unicode nor Windows-1252.",
                  "Save it as UTF-8.")
              .onLine(lineAfter(text.substring(0, lost))));
    }
    int from = Math.max(text.lastIndexOf('\n', fault) + 1, fault - CONTEXT);
    String near = text.substring(from, Math.min(text.length(), fault + CONTEXT)).strip();
    problems.add(
        new Problem(
            Kind.GUESSED_ENCODING,
            "",
            line,
            near,
            "The file is not UTF-8. Read as Windows-1252, it has " + Problem.quote(near) + ".",
            "If those letters are wrong, save it as UTF-8."));
    return text;
  }

  private static int lineAfter(String text) {
    return 1 + (int) text.chars().filter(c -> c == '\n').count();
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
