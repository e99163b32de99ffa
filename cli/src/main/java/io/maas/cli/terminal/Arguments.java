package io.maas.cli.terminal;

import static io.maas.network.input.Problem.quote;

import io.maas.network.input.Spelling;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoublePredicate;

/**
 * The words after a command's name. Reading a value notes what is wrong with it, and {@link
 * #throwIfBad} then reports everything at once. It uses no reflection, since start-up is most of a
 * small solve.
 */
public final class Arguments {
  private final List<String> operands = new ArrayList<>();
  private final Map<String, List<String>> values = new HashMap<>();
  private final List<String> errors = new ArrayList<>();

  public Arguments(List<String> words, List<String> operandNames, List<Flag> flags) {

    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.remove();
      if (word.equals("--")) {
        operands.addAll(rest);
        rest.clear();
      } else if (word.startsWith("-")) {
        readFlag(word, rest, flags);
      } else {
        operands.add(word);
      }
    }
    for (int i = operands.size(); i < operandNames.size(); i++) {
      if (!operandNames.get(i).startsWith("[")) {
        reject(operandNames.get(i) + " is missing. Name a file.");
      }
    }
    boolean takesAny = operandNames.stream().anyMatch(name -> name.endsWith(Flag.REPEATED));
    for (int i = operandNames.size(); i < operands.size() && !takesAny; i++) {
      reject(quote(operands.get(i)) + " is one argument too many. Quote a name that has spaces.");
    }
  }

  private void readFlag(String word, Deque<String> rest, List<Flag> flags) {
    List<String> names = flags.stream().map(Flag::name).toList();
    String[] parts = word.split("=", 2);
    String name = parts[0];
    boolean valueFollows = !rest.isEmpty() && !rest.element().startsWith("--");
    String value = parts.length == 2 ? parts[1] : valueFollows ? rest.remove() : "";
    if (!names.contains(name)) {
      reject(
          "There is no option "
              + quote(name)
              + Spelling.nearest(name, names).map(n -> ". Did you mean " + n + "?").orElse("."));
    } else if (value.isEmpty()) {
      reject(name + " needs a value.");
    } else if (values.containsKey(name) && !flags.get(names.indexOf(name)).repeats()) {
      reject(name + " is given twice. Keep one.");
    } else {
      values.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
    }
  }

  /** An operand that may be left out, as one whose name is in square brackets may. */
  public Optional<String> operand(int index) {
    return operands.stream().skip(index).findFirst();
  }

  /** An operand; call {@link #throwIfBad} before using it. */
  public Path file(int index) {
    return toPath(operand(index).orElse(""));
  }

  /** All operands; call {@link #throwIfBad} before using them. */
  public List<Path> files() {
    return operands.stream().map(this::toPath).toList();
  }

  public Optional<Path> path(Flag flag) {
    return text(flag).map(this::toPath);
  }

  /** Each path of a flag that may be repeated. */
  public List<Path> paths(Flag flag) {
    return texts(flag).stream().map(this::toPath).toList();
  }

  public Optional<String> text(Flag flag) {
    return texts(flag).stream().findFirst();
  }

  /** Each value of a flag that may be repeated. */
  public List<String> texts(Flag flag) {
    return values.getOrDefault(flag.name(), List.of());
  }

  /** A finite number that is {@code allowed}; {@code wanted} says which are, after "Give". */
  public Optional<Double> number(Flag flag, DoublePredicate allowed, String wanted) {
    Optional<Double> number =
        text(flag).map(Arguments::toNumber).filter(n -> Double.isFinite(n) && allowed.test(n));
    return rejectIfLost(flag, number, wanted);
  }

  public <T> Optional<T> choice(Flag flag, Map<String, T> choices) {
    String wanted = String.join(" or ", new TreeSet<>(choices.keySet()));
    return rejectIfLost(flag, text(flag).map(choices::get), wanted);
  }

  public void reject(String error) {
    errors.add(error);
  }

  public void throwIfBad() {
    if (!errors.isEmpty()) {
      throw new UsageException(errors);
    }
  }

  private <T> Optional<T> rejectIfLost(Flag flag, Optional<T> value, String wanted) {
    if (value.isEmpty()) {
      text(flag).ifPresent(t -> reject(flag.name() + " is " + quote(t) + ". Give " + wanted + "."));
    }
    return value;
  }

  /** NaN unless the text is a plain or scientific decimal. */
  public static double toNumber(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      reject(quote(text) + " is no file name in this locale. Set LC_ALL=C.UTF-8.");
      return Path.of("");
    }
  }
}
