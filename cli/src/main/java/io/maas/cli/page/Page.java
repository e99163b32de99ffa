package io.maas.cli.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes one HTML file that needs no network from a folder of resources, which holds {@code
 * body.html}, {@code style.css} and {@code main.js}.
 */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final Pattern IMPORT = Pattern.compile(" from \"([\\w/-]+\\.js)\";");

  private Page() {}

  /**
   * Assembles a page.
   *
   * @param texts plain text for the body's <code>{{slots}}</code>, and a {@code title}
   * @param data whatever {@link Json} writes; the scripts get it from {@code pageData()}
   */
  public static String of(String folder, Map<String, String> texts, Object data) {
    UnaryOperator<String> text = slot -> escape(Objects.requireNonNull(texts.get(slot), slot));
    String main = folder + "/main.js";
    Map<String, String> modules = new LinkedHashMap<>();
    gather(main, modules);
    Map<String, String> parts =
        Map.of(
            "title", text.apply("title"),
            "style", resource("kit/style.css") + resource(folder + "/style.css"),
            "body", fill(resource(folder + "/body.html"), text),
            "data", scriptBlock(data),
            "licence", resource(D3 + "LICENSE"),
            "d3", resource(D3 + "dist/d3.min.js"),
            "modules", scriptBlock(Map.of("imports", modules)),
            "main", main);
    return fill(resource("kit/page.html"), slot -> Objects.requireNonNull(parts.get(slot), slot));
  }

  /** An import map of data URLs lets the browser load ordinary modules, with no bundler. */
  private static void gather(String module, Map<String, String> modules) {
    if (modules.containsKey(module)) {
      return;
    }
    String source = resource(module) + "//# sourceURL=" + module;
    String encoded = source.replace("%", "%25").replace("#", "%23").replace("\n", "%0A");
    modules.put(module, "data:text/javascript;charset=utf-8," + encoded);
    for (Matcher imports = IMPORT.matcher(source); imports.find(); ) {
      gather(imports.group(1), modules);
    }
  }

  /** Without a "&lt;", no name can end the script element or open a comment in it. */
  private static String scriptBlock(Object value) {
    return Json.rounded(value).replace("<", "\\u003c");
  }

  /** One pass, so that what fills a slot is never taken for another slot. */
  private static String fill(String template, UnaryOperator<String> slots) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (int open; (open = template.indexOf("{{", done)) >= 0; ) {
      int close = template.indexOf("}}", open);
      out.append(template, done, open).append(slots.apply(template.substring(open + 2, close)));
      done = close + 2;
    }
    return out.append(template, done, template.length()).toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name + " is missing").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
