package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.model.Design;
import io.maas.model.DesignLimit;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.lp.BinaryProgram;
import io.maas.model.lp.DesignProgram;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.Pin;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Refuses limits and pins that no design can keep, and names a smallest set that conflicts. A
 * <em>rule</em> is a limit or a pin, numbered in that order.
 *
 * <p>Each design that is found breaks some rules, and a conflict must hold one of them. So the
 * fewest rules that meet all those sets are a smallest conflict, unless a design keeps them, which
 * gives the next set (the implicit hitting sets of Ignatiev et al., 2015).
 */
final class Conflicts {

  /** After this many designs, a conflict from which no rule can be dropped will do. */
  private static final int MOST_DESIGNS = 40;

  /** Of the limits, and again of the pins. */
  private static final int MOST_NAMED = 4;

  private static final MathContext ROUNDED_UP = new MathContext(6, RoundingMode.CEILING);

  private final Network network;
  private final Pins pins;
  private final int limitCount;
  private final int ruleCount;

  private Conflicts(Network network) {
    this.network = network;
    pins = new Pins(network);
    limitCount = network.limits().size();
    ruleCount = limitCount + network.scenario().getPinsCount();
  }

  static void check(Network network, Problems problems) {
    for (int i = 0; i < network.limits().size(); i++) {
      DesignLimit limit = network.limits().get(i);
      if (limit.size() == 0 && limit.admits(0)) {
        String complaint =
            "limit " + quote(limit.name()) + ": nothing that it selects counts toward it.";
        String fix =
            network.scenario().getLimits(i).getTermsCount() > 0
                ? "Give its terms weights that do not cancel."
                : "Give the options their vehicles or costs, or select other services.";
        problems.add(
            new Problem(Kind.NO_EFFECT, "limits[" + i + "]", Problem.NO_LINE, "", complaint, fix));
      }
    }
    try {
      if (!network.limits().isEmpty() && DesignProgram.any(network).isEmpty()) {
        Conflicts conflicts = new Conflicts(network);
        problems.add(conflicts.describe(conflicts.smallest()));
      }
    } catch (BinaryProgram.UndecidedException e) {
      String complaint = "It could not be told in time whether any design keeps the limits.";
      problems.add(
          new Problem(
              Kind.OVER_LIMIT,
              "limits",
              Problem.NO_LINE,
              "",
              complaint,
              "Loosen one, or drop some."));
    }
  }

  private List<Integer> smallest() {
    List<Integer> known = irreducible(List.of(), IntStream.range(0, ruleCount).boxed().toList());
    BinaryProgram fewest = new BinaryProgram();
    int smaller = fewest.addRow(1, known.size() - 1);
    for (int rule = 0; rule < ruleCount; rule++) {
      fewest.addTerm(smaller, fewest.addColumn(1, true), 1);
    }
    for (int round = 0; known.size() > 1 && round < MOST_DESIGNS; round++) {
      List<Integer> rules = fewest.solve().orElseGet(BitSet::new).stream().boxed().toList();
      if (rules.isEmpty()) {
        break;
      }
      Optional<Design> design = DesignProgram.least(under(rules));
      if (design.isEmpty()) {
        return irreducible(List.of(), rules);
      }
      int oneOf = fewest.addRow(1, Double.POSITIVE_INFINITY);
      IntStream.range(0, ruleCount)
          .filter(rule -> !keeps(design.get(), rule))
          .forEach(rule -> fewest.addTerm(oneOf, rule, 1));
    }
    return known;
  }

  /** Those of the suspects that conflict with the rules given, found by halves (Junker, 2004). */
  private List<Integer> irreducible(List<Integer> given, List<Integer> suspects) {
    if (DesignProgram.any(under(given)).isEmpty()) {
      return List.of();
    } else if (suspects.size() == 1) {
      return suspects;
    }
    List<Integer> first = suspects.subList(0, suspects.size() / 2);
    List<Integer> ofSecond =
        irreducible(union(given, first), suspects.subList(first.size(), suspects.size()));
    return union(irreducible(union(given, ofSecond), first), ofSecond);
  }

  private static List<Integer> union(List<Integer> first, List<Integer> second) {
    List<Integer> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private boolean keeps(Design design, int rule) {
    Network ruled = under(List.of(rule));
    return ruled.keepsLimits(design) && new Restrictions(ruled).allows(design);
  }

  private Network under(List<Integer> rules) {
    return network
        .withLimits(rules.stream().filter(this::isLimit).map(network.limits()::get).toList())
        .withPins(
            pins.fixings(rules.stream().filter(rule -> !isLimit(rule)).map(this::pin).toList()));
  }

  private boolean isLimit(int rule) {
    return rule < limitCount;
  }

  private Pin pin(int rule) {
    return network.scenario().getPins(rule - limitCount);
  }

  /** Pins never conflict among themselves, so the first rule is a limit. */
  private Problem describe(List<Integer> rules) {
    List<Integer> limits = rules.stream().filter(this::isLimit).toList();
    List<Integer> pinned = rules.stream().filter(rule -> !isLimit(rule)).toList();
    String named = few(limits, "limits") + (pinned.isEmpty() ? "" : "; " + few(pinned, "pins"));
    String source =
        pinned.size() > MOST_NAMED && network.scenario().hasStudy()
            ? " An import pins the lines outside its zones, unless outside_lines is free."
            : "";
    String complaint =
        rules.size() == 1
            ? "No design keeps " + named + "."
            : "No design keeps these " + rules.size() + " together: " + named + ".";
    String fix = rules.size() == 1 ? "Loosen it, or select more." : "Loosen or drop one of them.";
    return new Problem(
        Kind.CONFLICT,
        "limits[" + rules.get(0) + "]",
        Problem.NO_LINE,
        "",
        complaint,
        fix + valuesThatFit(rules) + source);
  }

  private String few(List<Integer> rules, String kind) {
    int shown = rules.size() > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED;
    String named = rules.stream().limit(shown).map(this::inWords).collect(joining("; "));
    return rules.size() > shown ? named + "; " + (rules.size() - shown) + " more " + kind : named;
  }

  /** For each budget, depot or count of the conflict, a value at which all rules are kept. */
  private String valuesThatFit(List<Integer> rules) {
    return rules.stream()
        .filter(rule -> isLimit(rule) && isQuantity(network.scenario().getLimits(rule)))
        .limit(MOST_NAMED)
        .map(this::valueThatFits)
        .collect(joining());
  }

  /** A sum of terms that must be 0 forbids something, and no other value would mean anything. */
  private static boolean isQuantity(Limit limit) {
    return limit.hasAtMost()
        && (limit.getTermsCount() == 0 || limit.getAtMost() != 0 || limit.getOffset() != 0);
  }

  /** The least use that the other rules allow; or the most, where the floor is out of reach. */
  private String valueThatFits(int rule) {
    DesignLimit limit = network.limits().get(rule);
    Network others = under(IntStream.range(0, ruleCount).filter(r -> r != rule).boxed().toList());
    Optional<Double> use = extremeUse(limit, others, 1);
    if (use.isPresent() && use.get() < limit.floor()) {
      use = extremeUse(limit, others, -1);
    }
    double offset = network.scenario().getLimits(rule).getOffset();
    return use.map(value -> BigDecimal.valueOf(value + offset))
        .map(value -> value.round(ROUNDED_UP).doubleValue())
        .map(
            value ->
                " With %s at %s, all can be kept.".formatted(quote(limit.name()), number(value)))
        .orElse("");
  }

  private Optional<Double> extremeUse(DesignLimit limit, Network others, int sign) {
    double[] weights = new double[network.variableCount()];
    limit.addTo(weights, sign);
    return DesignProgram.cheap(others, weights).map(design -> limit.use(design.variables(network)));
  }

  private String inWords(int rule) {
    if (isLimit(rule)) {
      Limit limit = network.scenario().getLimits(rule);
      String floor =
          limit.hasAtLeast() ? "at least " + number(limit.getAtLeast() + limit.getOffset()) : "";
      String ceiling =
          limit.hasAtMost() ? "at most " + number(limit.getAtMost() + limit.getOffset()) : "";
      return "limit %s (%s%s%s%s)"
          .formatted(
              quote(limit.getName()),
              floor,
              floor.isEmpty() || ceiling.isEmpty() ? "" : " and ",
              ceiling,
              limit.getMeasure() == Measure.MEASURE_COUNT ? " open" : "");
    }
    Pin pin = pin(rule);
    String subject;
    if (pin.hasOperator()) {
      subject =
          (pin.hasZone() ? "zone " + quote(pin.getZone()) + " of " : "")
              + "operator "
              + quote(pin.getOperator());
    } else {
      subject = pin.hasLink() ? "link " + quote(pin.getLink()) : "line " + quote(pin.getLine());
    }
    return "pin %s (%s%s)".formatted(rule - limitCount, subject, pin.getClosed() ? " closed" : "");
  }
}
