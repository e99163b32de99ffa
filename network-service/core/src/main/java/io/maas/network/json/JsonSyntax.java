package io.maas.network.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The tokenizer, its limits, and its errors and positions in our terms. */
final class JsonSyntax {
  static final int LONGEST_NUMBER = 1000;

  private static final int DEEPEST_NESTING = 32;
  private static final int LONGEST_TEXT = 50_000;

  /** How many characters to show on each side of a fault. */
  private static final int CONTEXT = 20;

  /** A bare NaN is let through, so that validation can name the field that holds it. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST_NESTING)
                  .maxNumberLength(LONGEST_NUMBER)
                  .maxStringLength(LONGEST_TEXT)
                  .maxNameLength(LONGEST_TEXT)
                  .build())
          .build();

  private JsonSyntax() {}

  static JsonParser parser(String text) throws IOException {
    return FACTORY.createParser(text);
  }

  /** The list or object that holds the current token. */
  static JsonStreamContext contextOfValue(JsonParser parser) {
    JsonStreamContext context = parser.getParsingContext();
    return parser.hasCurrentToken() && parser.currentToken().isStructStart()
        ? context.getParent()
        : context;
  }

  /** The field path of the entry that a list or object has reached. */
  static String path(@Nullable JsonStreamContext context) {
    if (context == null || context.inRoot()) {
      return "";
    }
    String holder = path(context.getParent());
    if (context.inArray()) {
      return holder + "[" + context.getCurrentIndex() + "]";
    }
    return context.hasCurrentName() ? child(holder, context.getCurrentName()) : holder;
  }

  /** The path of a field, whichever of its two names is given. */
  static String child(String holder, String name) {
    StringBuilder path = new StringBuilder(holder).append(holder.isEmpty() ? "" : ".");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      path.append(Character.isUpperCase(c) ? "_" : "").append(Character.toLowerCase(c));
    }
    return path.toString();
  }

  static Problem explain(JsonProcessingException error, JsonParser parser, String text) {
    JsonLocation at = error.getLocation() != null ? error.getLocation() : parser.currentLocation();
    if (error instanceof StreamConstraintsException) {
      return Problem.of(
              Kind.OVER_LIMIT,
              "The JSON is over a limit: %d levels of nesting, %d characters in a text, or %d digits."
                  .formatted(DEEPEST_NESTING, LONGEST_TEXT, LONGEST_NUMBER),
              "Check that it is the right file.")
          .onLine(at.getLineNr());
    }
    int offset = (int) Math.min(Math.max(0, at.getCharOffset()), text.length());
    String near =
        text.substring(Math.max(0, offset - CONTEXT), Math.min(text.length(), offset + CONTEXT))
            .replaceAll("\\s+", " ")
            .strip();
    String complaint =
        "The JSON breaks at column " + at.getColumnNr() + ", near " + Problem.quote(near) + ".";
    String fix = fix(String.valueOf(error.getOriginalMessage()), text, offset);
    return new Problem(Kind.BROKEN_SYNTAX, "", at.getLineNr(), near, complaint, fix);
  }

  /** The tokenizer tells its faults apart only in words. */
  private static String fix(String fault, String text, int offset) {
    if (fault.contains("end-of-input")) {
      return "The file ends too early: close each \", [ and {, or copy it again.";
    }
    if (fault.contains("comment")) {
      return "Remove the comment; JSON has none.";
    }
    boolean closes = fault.contains("(']'") || fault.contains("('}'");
    if (closes && text.substring(0, offset).stripTrailing().endsWith(",")) {
      return "Remove the comma after the last entry.";
    }
    if (fault.contains("expecting comma")) {
      return "Put a comma between entries, and a decimal point within a number.";
    }
    if (fault.contains("colon")) {
      return "Put a colon after the field's name.";
    }
    if (fault.contains("close marker")) {
      return "Close each [ with ] and each { with }.";
    }
    if (fault.contains("numeric")) {
      return "Write a number such as 0.5, or put an id such as \"007\" in double quotes.";
    }
    if (fault.contains("escape")) {
      return "Close the text with \" on the same line, and write a backslash as \\\\.";
    }
    return "Put names and text in straight double quotes, and write numbers such as 0.5.";
  }
}
