package io.maas.network.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The spellings that proto3 JSON allows for each kind of scalar. */
final class JsonScalars {
  private JsonScalars() {}

  /** The parser's current token as a value of the field; null if it is not one. */
  static @Nullable Object read(JsonParser parser, FieldDescriptor field) throws IOException {
    JsonToken token = parser.currentToken();
    if (!token.isScalarValue() || token == JsonToken.VALUE_NULL) {
      return null;
    }
    try {
      return switch (field.getJavaType()) {
        case STRING -> string(token, parser.getText());
        case DOUBLE -> real(parser);
        case FLOAT -> (float) real(parser);
        case INT -> decimal(parser.getText()).intValueExact();
        case LONG -> decimal(parser.getText()).longValueExact();
        case BOOLEAN -> truth(parser.getText());
        case ENUM ->
            token.isNumeric()
                ? field.getEnumType().findValueByNumber(decimal(parser.getText()).intValueExact())
                : field.getEnumType().findValueByName(parser.getText());
        case BYTE_STRING -> bytes(parser.getText());
        case MESSAGE -> null;
      };
    } catch (IllegalArgumentException | ArithmeticException e) {
      return null;
    }
  }

  static String advice(FieldDescriptor field) {
    return switch (field.getJavaType()) {
      case STRING -> "Write Unicode text in double quotes.";
      case DOUBLE, FLOAT -> "Write a number such as 1250.5, with no unit or thousands separator.";
      case INT, LONG -> "Write a whole number.";
      case BOOLEAN -> "Write true or false.";
      case ENUM ->
          field.getEnumType().getValues().stream()
              .map(EnumValueDescriptor::getName)
              .collect(joining(", ", "Write one of ", "."));
      case BYTE_STRING -> "Write Base64 text.";
      case MESSAGE -> "Write an object, in { }.";
    };
  }

  static Object zero(FieldDescriptor field) {
    return switch (field.getJavaType()) {
      case STRING -> "";
      case DOUBLE -> 0.0;
      case FLOAT -> 0.0f;
      case INT -> 0;
      case LONG -> 0L;
      case BOOLEAN -> false;
      case ENUM -> field.getEnumType().getValues().get(0);
      case BYTE_STRING -> ByteString.EMPTY;
      case MESSAGE -> throw new IllegalArgumentException(field + " is not a scalar");
    };
  }

  /** A whole number may stand for an id. 7.0 may not: it could mean "7" or "7.0". */
  private static @Nullable String string(JsonToken token, String text) {
    boolean isText = token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT;
    return isText && !hasLoneSurrogate(text) ? text : null;
  }

  /** Half a character would not survive being written as UTF-8. */
  private static boolean hasLoneSurrogate(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        return true;
      }
      i += Character.charCount(c);
    }
    return false;
  }

  private static double real(JsonParser parser) throws IOException {
    if (parser.currentToken().isNumeric()) {
      return parser.getDoubleValue();
    }
    return switch (parser.getText()) {
      case "NaN", "Infinity", "-Infinity" -> Double.parseDouble(parser.getText());
      default -> decimal(parser.getText()).doubleValue();
    };
  }

  private static BigDecimal decimal(String text) {
    if (text.length() > JsonSyntax.LONGEST_NUMBER) {
      throw new NumberFormatException();
    }
    return new BigDecimal(text);
  }

  private static @Nullable Boolean truth(String text) {
    return (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
  }

  private static ByteString bytes(String text) {
    return ByteString.copyFrom(
        Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/')));
  }
}
