package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A message within a scenario under validation. It knows its path and what a person would call it,
 * and holds the checks that many fields share. Nothing is put in words until a check fails.
 *
 * @param index within the list named {@code field}; negative if that is no list
 * @param noun such as "link"; empty for a part that goes by its holder's name
 */
record Row(
    ValidationLog log, @Nullable Row holder, String field, int index, String noun, String id) {
  private static final int NO_INDEX = -1;

  static Row scenario(ValidationLog log) {
    return new Row(log, null, "", NO_INDEX, "", "");
  }

  Row entry(String list, int at, String entryNoun, String entryId) {
    return new Row(log, this, list, at, entryNoun, entryId);
  }

  Row part(String name) {
    return new Row(log, this, name, NO_INDEX, "", "");
  }

  String path() {
    return holder == null ? "" : holder.pathOf(field) + (index < 0 ? "" : "[" + index + "]");
  }

  private String pathOf(String name) {
    return holder == null || name.isEmpty() ? path() + name : path() + "." + name;
  }

  /** Such as {@code operator "taxi", zone "7"}. */
  private String title() {
    String outer = holder == null ? "" : holder.title();
    if (noun.isEmpty()) {
      return outer;
    }
    String own = noun + " " + (id.isEmpty() ? Integer.toString(index) : quote(id));
    return outer.isEmpty() ? own : outer + ", " + own;
  }

  void report(Kind kind, String name, String value, String complaint, String fix) {
    report(kind, name, value, complaint, () -> fix);
  }

  /** Reports a field of this row, or the whole row if {@code name} is empty. */
  void report(Kind kind, String name, String value, String complaint, Supplier<String> fix) {
    String path = pathOf(name);
    String sentence = title().isEmpty() ? complaint : title() + ": " + complaint;
    log.add(kind, path, () -> new Problem(kind, path, Problem.NO_LINE, value, sentence, fix.get()));
  }

  /** Whether the field has a value; reports it otherwise. */
  boolean require(String name, String value, String fix) {
    if (value.isEmpty()) {
      report(Kind.MISSING, name, "", label(name) + " is missing.", fix);
    }
    return !value.isEmpty();
  }

  /** Requires the id to be there, and new among the rows already {@code seen}. */
  void requireUniqueId(String name, Map<String, Row> seen, String fix) {
    if (require(name, id, "Every " + noun + " needs one.")) {
      Row first = seen.putIfAbsent(id, this);
      if (first != null) {
        String other = FieldPaths.inJson(first.path());
        report(Kind.REPEATED, name, id, other + " has the same " + label(name) + ".", fix);
      }
    }
  }

  boolean requireFinite(String name, double value) {
    return Double.isFinite(value) || reject(name, value, "Give a finite number.");
  }

  boolean requirePositive(String name, double value, String fix) {
    return (value > 0 && Double.isFinite(value)) || reject(name, value, fix);
  }

  boolean requireRange(String name, double value, boolean inRange, String fix) {
    return inRange || reject(name, value, fix);
  }

  /** For a cost, a utility or a demand. */
  boolean requireAmount(String name, double value) {
    if (value >= 0 && value <= Limits.AMOUNT) {
      return true;
    }
    return requireFinite(name, value)
        && reject(
            name, value, value < 0 ? "Give 0 or more." : "Give at most 1e15, in a larger unit.");
  }

  /** For a weight or a bound that may be negative. */
  boolean requireSigned(String name, double value) {
    return requireFinite(name, value)
        && requireRange(
            name,
            value,
            Math.abs(value) <= Limits.AMOUNT,
            "Give from -1e15 to 1e15, in a larger unit.");
  }

  private boolean reject(String name, double value, String fix) {
    report(Kind.OUT_OF_RANGE, name, number(value), label(name) + " is " + number(value) + ".", fix);
    return false;
  }

  private String label(String name) {
    return FieldPaths.inJson(holder != null && noun.isEmpty() ? field + "." + name : name);
  }
}
