package io.maas.cli.whatif;

import io.maas.cli.report.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The operators that start or stop running between two results. */
record Turnover(List<String> entering, List<String> leaving) {
  static Turnover between(Map<String, Business> before, Map<String, Business> after) {
    return new Turnover(onlyIn(after, before), onlyIn(before, after));
  }

  private static List<String> onlyIn(Map<String, Business> one, Map<String, Business> other) {
    List<String> running = running(other);
    return running(one).stream().filter(id -> !running.contains(id)).toList();
  }

  static List<String> running(Map<String, Business> businesses) {
    return businesses.values().stream()
        .filter(Business::runs)
        .map(business -> business.account().getOperator())
        .toList();
  }

  boolean isEmpty() {
    return entering.isEmpty() && leaving.isEmpty();
  }

  /** Such as "operator 4 enters, operators 1, 2 leave"; empty if nobody does. */
  String words() {
    List<String> parts = new ArrayList<>();
    if (!entering.isEmpty()) {
      parts.add(clause(entering, "enter"));
    }
    if (!leaving.isEmpty()) {
      parts.add(clause(leaving, "leave"));
    }
    return String.join(", ", parts);
  }

  private static String clause(List<String> ids, String verb) {
    return ids.size() == 1
        ? "operator " + ids.get(0) + " " + verb + "s"
        : "operators " + Names.few(ids) + " " + verb;
  }
}
