package io.maas.network.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.maas.network.input.Problem.Kind;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Supplier;

/**
 * The one place where bytes become text. It reads UTF-8, UTF-16 and UTF-32, with or without a
 * byte-order mark. Anything else is left to {@link CodePage}.
 */
public final class TextDecoder {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final int SOUND = -1;
  private static final int MARK_BYTES = 4;

  private TextDecoder() {}

  /**
   * The text, without its byte-order mark.
   *
   * @throws BadInputException if the bytes are not text
   */
  public static String decode(byte[] bytes, Problems problems) {
    if (isPacked(bytes)) {
      throw problems.fatal(
          Problem.of(
              Kind.UNREADABLE,
              "This is a compressed file or a workbook, not text.",
              "Unpack it, or save it as text."));
    }
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    int fault = text.indexOf(REPLACEMENT) < 0 ? SOUND : firstFault(ByteBuffer.wrap(bytes), charset);
    if (fault == SOUND) {
      return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }
    int line = lineAfter(new String(bytes, 0, fault, charset));
    if (!charset.equals(UTF_8) || isMostlySound(text)) {
      throw problems.fatal(
          Problem.of(
                  Kind.UNREADABLE,
                  "The file is mostly " + charset + ", but byte " + (fault + 1) + " is not.",
                  "Save all of it as UTF-8.")
              .onLine(line));
    }
    return CodePage.decode(bytes, fault, line, problems);
  }

  /** As {@link #decode}, for a large file: sound Unicode is decoded as it is read. */
  public static Supplier<Reader> readers(ByteString bytes, Problems problems) {
    byte[] start = bytes.substring(0, Math.min(bytes.size(), MARK_BYTES)).toByteArray();
    Charset charset = unicodeForm(start);
    if (isPacked(start) || firstFault(bytes.asReadOnlyByteBuffer(), charset) != SOUND) {
      String text = decode(bytes.toByteArray(), problems);
      return () -> new StringReader(text);
    }
    ByteString body = withoutMark(bytes, charset);
    return () -> new InputStreamReader(body.newInput(), charset);
  }

  /** About the first {@code chars} characters, to tell a format by. Only Unicode is read right. */
  public static String opening(ByteString bytes, int chars) {
    Charset charset =
        unicodeForm(bytes.substring(0, Math.min(bytes.size(), MARK_BYTES)).toByteArray());
    int size = Math.min(bytes.size(), chars * " ".getBytes(charset).length);
    ByteString start = bytes.substring(0, size);
    return withoutMark(start, charset).toString(charset);
  }

  private static ByteString withoutMark(ByteString bytes, Charset charset) {
    ByteString mark = ByteString.copyFrom(String.valueOf(BYTE_ORDER_MARK), charset);
    return bytes.startsWith(mark) ? bytes.substring(mark.size()) : bytes;
  }

  /** Gzip, zip (which holds today's workbooks too), or an old Excel workbook. */
  private static boolean isPacked(byte[] bytes) {
    return startsWith(bytes, 0x1F, 0x8B)
        || startsWith(bytes, 'P', 'K', 3, 4)
        || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0);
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

  private static int firstFault(ByteBuffer in, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();

    CharBuffer discarded = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? in.position() : SOUND;
  }

  /** Double-byte code pages form a sound UTF-8 character now and then, but far more faults. */
  private static boolean isMostlySound(String text) {
    long faults = text.chars().filter(c -> c == REPLACEMENT).count();
    return text.chars().filter(c -> c > Byte.MAX_VALUE).count() - faults >= faults;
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
