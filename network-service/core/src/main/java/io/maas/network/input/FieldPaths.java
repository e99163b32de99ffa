package io.maas.network.input;

/** Paths to fields, such as {@code transit_links[3].from_node}, as gRPC writes them. */
public final class FieldPaths {
  private FieldPaths() {}

  /** The path as a JSON file spells it: {@code transitLinks[3].fromNode}. */
  public static String inJson(String path) {
    StringBuilder json = new StringBuilder();
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      if (c != '_') {
        json.append(i > 0 && path.charAt(i - 1) == '_' ? Character.toUpperCase(c) : c);
      }
    }
    return json.toString();
  }

  /** The path of the list or message that holds this one; empty at the top. */
  public static String parent(String path) {
    return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
  }
}
