package io.maas.studies;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.ValidScenario;
import io.maas.network.edits.EditsFile;
import io.maas.network.edits.Knob;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.reports.whatif.Sweep;
import io.maas.v1.Edits;
import io.maas.v1.SweepDefinition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A sweep that has passed its checks: the number to vary, and the edits at each value. */
@API(status = API.Status.MAINTAINED)
public final class SweepPlan {
  private static final int USUAL_STEPS = 10;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_NAMED = 10;

  /** By the name of an edit, the words that its flag puts before its value in a scenario's name. */
  private static final Map<String, String> FLAG_WORDS =
      Map.of(
          "budget", "budget",
          "vehicles", "vehicles",
          "maxChanges", "max changes",
          "maxHeadway", "max headway",
          "keepResidents.percent", "residents kept");

  /** Values name folders, so a third is cut off at this many digits. */
  private static final MathContext DIGITS = new MathContext(9);

  private final ValidScenario base;
  private final EditsFile edits;
  private final Knob number;
  private final List<Double> values;
  private final int atOnce;

  private SweepPlan(ValidScenario base, EditsFile edits, SweepDefinition definition) {
    Problems problems = new Problems();
    check(definition).forEach(problems::add);
    problems.throwIfErrors();
    this.base = base;
    this.edits = edits;
    number = number(edits.edits(), definition.getVary());
    values = values(definition, number.isWhole());
    atOnce = definition.getAtOnce();
    IntStream.range(0, size()).forEach(i -> editsAt(i).checkOn(base));
  }

  /**
   * Checks the definition, and its edits at every value.
   *
   * @throws io.maas.network.input.BadInputException with fields of the definition, or of its edits
   */
  public static SweepPlan of(ValidScenario base, SweepDefinition definition) {
    return of(base, EditsFile.of(definition.getEdits(), "sweep"), definition);
  }

  /** With the edits of a file in place of the definition's, so that their problems have lines. */
  public static SweepPlan of(ValidScenario base, EditsFile edits, SweepDefinition definition) {
    return new SweepPlan(base, edits, definition);
  }

  /** What is wrong with the values, which can be told without the scenario or the edits. */
  public static List<Problem> check(SweepDefinition given) {
    List<Problem> errors = new ArrayList<>();
    if (given.getValuesCount() > 0 && (given.hasFirst() || given.hasLast() || given.hasSteps())) {
      errors.add(
          problem(
              Kind.CONFLICT, "values", "There is a range too.", "Give either values or a range."));
    } else if (given.getValuesCount() == 0 && !(given.hasFirst() && given.hasLast())) {
      errors.add(
          problem(
              Kind.MISSING,
              given.hasFirst() ? "last" : "first",
              "The range is missing.",
              "Give its two ends, or a list of values."));
    }
    if (given.hasSteps() && (given.getSteps() < 1 || given.getSteps() > MOST_STEPS)) {
      errors.add(
          problem(
              Kind.OUT_OF_RANGE,
              "steps",
              "There are " + given.getSteps() + " steps.",
              "Give a whole number from 1 to " + MOST_STEPS + "."));
    }
    if (given.getValuesCount() > MOST_STEPS + 1) {
      errors.add(
          problem(
              Kind.OVER_LIMIT,
              "values",
              "There are " + given.getValuesCount() + " values.",
              "Give at most " + (MOST_STEPS + 1) + "."));
    }
    if (given.getAtOnce() < 0) {
      errors.add(
          problem(
              Kind.OUT_OF_RANGE, "at_once", "It is " + given.getAtOnce() + ".", "Give 1 or more."));
    }
    requireFinite("first", List.of(given.getFirst()), errors);
    requireFinite("last", List.of(given.getLast()), errors);
    requireFinite("values", given.getValuesList(), errors);
    return errors;
  }

  private static void requireFinite(String field, List<Double> numbers, List<Problem> errors) {
    if (!numbers.stream().allMatch(Double::isFinite)) {
      errors.add(problem(Kind.OUT_OF_RANGE, field, "A value is not finite.", "Give a number."));
    }
  }

  private static Problem problem(Kind kind, String field, String complaint, String fix) {
    return new Problem(kind, field, Problem.NO_LINE, "", complaint, fix);
  }

  private static List<Double> values(SweepDefinition given, boolean whole) {
    if (given.getValuesCount() > 0) {
      return given.getValuesList().stream().distinct().toList();
    }
    int steps = given.hasSteps() ? given.getSteps() : USUAL_STEPS;
    BigDecimal from = BigDecimal.valueOf(given.getFirst());
    BigDecimal to = BigDecimal.valueOf(given.getLast());
    return IntStream.rangeClosed(0, steps)
        .mapToObj(i -> to.subtract(from).multiply(BigDecimal.valueOf(i)))
        .map(span -> from.add(span.divide(BigDecimal.valueOf(steps), DIGITS)).doubleValue())
        .map(value -> whole ? Math.rint(value) : value)
        .distinct()
        .toList();
  }

  private static Knob number(Edits edits, String name) {
    List<Knob> all = Knob.of(edits);
    // A number that is 0 may merely be left out, so it counts only if named or alone.
    List<Knob> written = all.stream().filter(one -> one.value() != 0).toList();
    List<Knob> likely = written.isEmpty() ? all : written;
    List<Knob> meant =
        name.isEmpty() ? likely : all.stream().filter(one -> one.goesBy(name)).toList();
    if (meant.size() == 1) {
      return meant.get(0);
    }
    String choices =
        (meant.isEmpty() ? likely : meant)
            .stream()
                .limit(MOST_NAMED)
                .map(one -> "'" + one.path() + "'")
                .collect(joining(", ", "Choose one: ", "."));
    Problem problem =
        all.isEmpty()
            ? problem(
                Kind.MISSING,
                "vary",
                "The edits have no number to vary.",
                "Add one, such as a scale or scaleDemand.")
            : meant.isEmpty()
                ? problem(
                    Kind.UNKNOWN_ID,
                    "vary",
                    "The edits have no number " + quote(name) + ".",
                    choices)
                : problem(
                    Kind.CONFLICT,
                    "vary",
                    "The edits have " + meant.size() + " such numbers.",
                    choices);
    throw new Problems().fatal(problem);
  }

  /** How many values it has. */
  public int size() {
    return values.size();
  }

  /** The value at this index in full, which also names the folder of its files. */
  public String label(int index) {
    return Sweep.label(value(index));
  }

  double value(int index) {
    return values.get(index);
  }

  ValidScenario base() {
    return base;
  }

  int atOnce() {
    return atOnce;
  }

  String varied() {
    return number.path();
  }

  /** A name such as "budget 80%" loses its value, which would contradict the sweep's. */
  String name() {
    String name = edits.nameOn(base.scenario());
    return FLAG_WORDS.entrySet().stream()
        .filter(flag -> number.goesBy(flag.getKey()))
        .map(flag -> name.replaceFirst(flag.getValue() + " [\\d.]+%?", flag.getValue()))
        .findFirst()
        .orElse(name);
  }

  EditsFile editsAt(int index) {
    return edits.with(
        number.at(value(index)).toBuilder().setName(name() + " at " + label(index)).build());
  }
}
