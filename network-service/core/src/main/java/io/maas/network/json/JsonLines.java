package io.maas.network.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the lines of problems that were found in a message, after its text was read. */
public final class JsonLines {
  private JsonLines() {}

  /** Gives each problem the line of its field, or of the nearest row if the field is absent. */
  public static void locate(String text, Problems problems) {
    Map<String, Integer> lines = new HashMap<>();
    Stream.concat(problems.errors().stream(), problems.warnings().stream())
        .filter(problem -> problem.line() == Problem.NO_LINE)
        .forEach(problem -> want(problem.field(), lines));
    if (!lines.isEmpty()) {
      scan(text, lines);
      problems.replaceAll(
          problem ->
              problem.line() == Problem.NO_LINE
                  ? problem.onLine(lineOf(problem.field(), lines))
                  : problem);
    }
  }

  /** The paths of the fields that are null, which the reader takes as left out. */
  public static List<String> nullFields(String text) {
    List<String> paths = new ArrayList<>();
    try (JsonParser parser = JsonSyntax.parser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_NULL) {
          paths.add(JsonSyntax.path(JsonSyntax.contextOfValue(parser)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return paths;
  }

  private static void want(String field, Map<String, Integer> lines) {
    for (String path = field; !path.isEmpty(); path = FieldPaths.parent(path)) {
      lines.put(path, Problem.NO_LINE);
    }
  }

  private static void scan(String text, Map<String, Integer> lines) {
    try (JsonParser parser = JsonSyntax.parser(text)) {
      parser.nextToken();
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() || token.isStructStart()) {
          String path = JsonSyntax.path(JsonSyntax.contextOfValue(parser));
          if (lines.containsKey(path)) {
            lines.replace(path, Problem.NO_LINE, parser.currentTokenLocation().getLineNr());
          } else {
            parser.skipChildren();
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int lineOf(String path, Map<String, Integer> lines) {
    int line = lines.getOrDefault(path, Problem.NO_LINE);
    return line != Problem.NO_LINE || path.isEmpty()
        ? line
        : lineOf(FieldPaths.parent(path), lines);
  }
}
