package io.maas.network.input;

import org.apiguardian.api.API;

/**
 * One thing wrong with an input. As a gRPC field violation, {@code field} is the field, {@code
 * kind} the reason and {@link #description()} the description.
 *
 * @param field a path such as {@code transit_links[3].options[0].capacity}; empty for a whole input
 * @param line counted from 1; {@link #NO_LINE} if unknown
 * @param value what was given; empty if nothing was
 * @param complaint a sentence that names the thing and its value
 * @param fix a sentence that says what to do
 * @param file which file of an input that has several; else empty
 */
@API(status = API.Status.MAINTAINED)
public record Problem(
    Kind kind, String field, int line, String value, String complaint, String fix, String file) {
  public static final int NO_LINE = 0;

  private static final int LONGEST_QUOTE = 60;

  /** What is wrong, for programs to act on. */
  public enum Kind {
    UNREADABLE,
    BROKEN_SYNTAX,
    UNKNOWN_FIELD,
    WRONG_TYPE,
    MISSING,
    REPEATED,
    UNKNOWN_NODE,
    UNKNOWN_ID,
    OUT_OF_RANGE,
    CONFLICT,
    OVER_LIMIT,
    GUESSED_ENCODING,
    GUESSED_NUMBER,
    NULL_NUMBER,
    NO_EFFECT,
    SIDE_EFFECT,
    NO_PATH;

    /** A warning does not stop a solve. */
    public boolean isWarning() {
      return this == GUESSED_ENCODING
          || this == GUESSED_NUMBER
          || this == NULL_NUMBER
          || this == NO_EFFECT
          || this == SIDE_EFFECT
          || this == NO_PATH;
    }
  }

  public Problem(Kind kind, String field, int line, String value, String complaint, String fix) {
    this(kind, field, line, value, complaint, fix, "");
  }

  /** A problem with an input as a whole. */
  public static Problem of(Kind kind, String complaint, String fix) {
    return new Problem(kind, "", NO_LINE, "", complaint, fix);
  }

  public Problem onLine(int number) {
    return new Problem(kind, field, number, value, complaint, fix, file);
  }

  public Problem inFile(String name) {
    return new Problem(kind, field, line, value, complaint, fix, name);
  }

  public String description() {
    return complaint + " " + fix;
  }

  /** Text from an input as a message shows it: in quotes, short, and on one line. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().limit(LONGEST_QUOTE).toArray()) {
      if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
        quoted.append("\\u%04x".formatted(c));
      } else {
        quoted.appendCodePoint(c);
      }
    }
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return quoted.append(cut ? "...\"" : "\"").toString();
  }

  /** A number as a message shows it: a whole one has no decimals. */
  public static String number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
