package io.maas.cli;

import static io.maas.network.input.Problem.quote;

import io.maas.cli.terminal.Arguments;
import io.maas.cli.terminal.Flag;
import io.maas.cli.terminal.UsageException;
import io.maas.network.edits.Knob;
import io.maas.v1.Edits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which number a sweep varies, and over which values. */
final class SweepFlags {
  private static final int USUAL_STEPS = 10;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_NAMED = 10;

  /** Values name folders, so a third is cut off at this many digits. */
  private static final MathContext DIGITS = new MathContext(9);

  private static final Flag VARY =
      new Flag("--vary", "FIELD", "Which number of the edits, if they have several.");
  private static final Flag FROM = new Flag("--from", "NUMBER", "Its first value.");
  private static final Flag TO = new Flag("--to", "NUMBER", "Its last value.");
  private static final Flag STEPS =
      new Flag("--steps", "N", "Equal steps from the first to the last. Default: 10.");
  private static final Flag VALUES =
      new Flag("--values", "A,B,C", "Its values, in place of a range.");

  static final List<Flag> ALL = List.of(VARY, FROM, TO, STEPS, VALUES);

  private SweepFlags() {}

  /** In the order to solve them; call {@link Arguments#throwIfBad} before using them. */
  static List<Double> values(Arguments arguments) {
    Optional<String> listed = arguments.text(VALUES);
    if (listed.isEmpty()) {
      return range(arguments);
    }
    if (Stream.of(FROM, TO, STEPS).anyMatch(flag -> arguments.text(flag).isPresent())) {
      arguments.reject("Give either --values or a range by --from and --to.");
    }
    List<Double> values =
        Stream.of(listed.get().split(",", -1))
            .map(v -> Arguments.toNumber(v.strip()))
            .distinct()
            .toList();
    if (!values.stream().allMatch(Double::isFinite)) {
      arguments.reject("--values is " + quote(listed.get()) + ". Give numbers, as in 1,0.5,0.25.");
    }
    return values;
  }

  private static List<Double> range(Arguments arguments) {
    if (arguments.text(FROM).isEmpty() || arguments.text(TO).isEmpty()) {
      arguments.reject("The range is missing. Give --from and --to, or --values.");
    }
    BigDecimal from = BigDecimal.valueOf(arguments.number(FROM, n -> true, "a number").orElse(0.0));
    BigDecimal to = BigDecimal.valueOf(arguments.number(TO, n -> true, "a number").orElse(0.0));
    int steps =
        arguments
            .number(
                STEPS,
                n -> n >= 1 && n <= MOST_STEPS && n == Math.rint(n),
                "a whole number from 1 to " + MOST_STEPS)
            .map(Double::intValue)
            .orElse(USUAL_STEPS);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(i -> to.subtract(from).multiply(BigDecimal.valueOf(i)))
        .map(way -> from.add(way.divide(BigDecimal.valueOf(steps), DIGITS)).doubleValue())
        .distinct()
        .toList();
  }

  static Knob knob(Arguments arguments, Edits edits) {
    Optional<String> name = arguments.text(VARY);
    List<Knob> all = Knob.of(edits);
    // A number that is 0 may merely be left out, so it counts only if named or alone.
    List<Knob> written = all.stream().filter(knob -> knob.value() != 0).toList();
    List<Knob> likely = written.isEmpty() ? all : written;
    List<Knob> meant =
        name.map(given -> all.stream().filter(knob -> knob.goesBy(given)).toList()).orElse(likely);
    if (meant.size() == 1) {
      return meant.get(0);
    }
    if (all.isEmpty()) {
      throw new UsageException(
          List.of("The edits have no number to vary. Add one, such as a scale or scaleDemand."));
    }
    String complaint =
        meant.isEmpty()
            ? "The edits have no number " + quote(name.orElse("")) + "."
            : "The edits have " + meant.size() + " such numbers.";
    Stream<String> choices =
        (meant.isEmpty() ? likely : meant)
            .stream().limit(MOST_NAMED).map(k -> "  --vary '" + k.path() + "'");
    throw new UsageException(
        Stream.concat(Stream.of(complaint + " Choose one:"), choices).toList());
  }
}
