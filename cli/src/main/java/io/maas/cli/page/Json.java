package io.maas.cli.page;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, {@link Rows}, strings, numbers, booleans and null as compact JSON. Keys are
 * sorted, so that equal values give equal files. A number that is not finite becomes null.
 */
public final class Json {
  /** Below this a float is good to a thousandth, and a longitude to a meter. */
  private static final double FLOAT_SUFFICES = 1e4;

  private static final double EXACT_WHOLES = 0x1p53;

  private final StringBuilder out = new StringBuilder();
  private final boolean rounds;

  private Json(boolean rounds) {
    this.rounds = rounds;
  }

  public static String exact(Object value) {
    return new Json(false).value(value).toString();
  }

  /** With no more digits than a page can show. */
  static String rounded(Object value) {
    return new Json(true).value(value).toString();
  }

  private StringBuilder value(@Nullable Object value) {
    if (value instanceof String text) {
      JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
      return out.append('"');
    } else if (value instanceof Integer whole) {
      return out.append(whole.intValue());
    } else if (value instanceof Number number) {
      return number(number.doubleValue());
    } else if (value == null || value instanceof Boolean) {
      return out.append(value);
    } else if (value instanceof Object[] cells) {
      return array(Arrays.asList(cells));
    } else if (value instanceof Iterable<?> items) {
      return array(items);
    } else if (value instanceof Map<?, ?> fields) {
      return object(fields);
    } else if (value instanceof Rows table) {
      return object(Map.of("$columns", table.columns, "$rows", table.rows));
    }
    throw new IllegalArgumentException("No JSON for a " + value.getClass());
  }

  private StringBuilder array(Iterable<?> items) {
    int empty = out.append('[').length();
    for (Object item : items) {
      if (out.length() > empty) {
        out.append(',');
      }
      value(item);
    }
    return out.append(']');
  }

  private StringBuilder object(Map<?, ?> fields) {
    int empty = out.append('{').length();
    for (Map.Entry<?, ?> field : new TreeMap<Object, Object>(fields).entrySet()) {
      if (out.length() > empty) {
        out.append(',');
      }
      value(field.getKey().toString()).append(':');
      value(field.getValue());
    }
    return out.append('}');
  }

  private StringBuilder number(double value) {
    if (!Double.isFinite(value)) {
      return out.append("null");
    } else if (value == Math.rint(value) && Math.abs(value) < EXACT_WHOLES) {
      return out.append((long) value);
    } else if (rounds && Math.abs(value) < FLOAT_SUFFICES) {
      return out.append(NumberOutput.toString((float) value, true));
    }
    return out.append(NumberOutput.toString(rounds ? Math.rint(value * 1e3) / 1e3 : value, true));
  }
}
