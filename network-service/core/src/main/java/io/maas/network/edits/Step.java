package io.maas.network.edits;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.ValidScenario;
import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.network.input.Spelling;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One edit while it is applied: the scenario before it, and the place for its problems. */
final class Step {
  private static final int MOST_IDS_LISTED = 8;

  /** A part of the scenario that comes from a field of the edit. */
  private record Source(String inScenario, String inEdit) {}

  private final Scenario before;
  private final int index;
  private final String verb;
  private final Map<String, String> departed;
  private final Problems problems;
  private final List<Source> sources = new ArrayList<>();
  private boolean failed;

  /** {@code departed} tells, by id, what earlier edits did to operators that are gone. */
  Step(Scenario before, int index, String verb, Map<String, String> departed, Problems problems) {
    this.before = before;
    this.index = index;
    this.verb = verb;
    this.departed = departed;
    this.problems = problems;
  }

  Scenario before() {
    return before;
  }

  /** The same edit on another scenario, with problems of its own. */
  Step on(Scenario other, Problems own) {
    return new Step(other, index, verb, new HashMap<>(departed), own);
  }

  /** Takes over a problem of such a step. */
  void add(Problem problem) {
    failed |= !problem.kind().isWarning();
    problems.add(problem);
  }

  boolean hasFailed() {
    return failed;
  }

  /** Reports a field of the edit, or the whole edit if {@code field} is empty. */
  void report(Kind kind, String field, String complaint, String fix) {
    report(kind, field, "", complaint, fix);
  }

  private void report(Kind kind, String field, String value, String complaint, String fix) {
    failed |= !kind.isWarning();
    String path = child(child("edits[" + index + "]", verb), field);
    problems.add(new Problem(kind, path, Problem.NO_LINE, value, complaint, fix));
  }

  private static String child(String path, String field) {
    return field.isEmpty() || field.startsWith("[") ? path + field : path + "." + field;
  }

  void requireAmount(String field, double value) {
    require(value >= 0 && Double.isFinite(value), field, value, "Give a finite number, 0 or more.");
  }

  void requireHeadway(String field, double minutes) {
    require(
        minutes > 0 && Double.isFinite(minutes),
        field,
        minutes,
        "Give minutes above 0, such as 60.");
  }

  void requirePositive(boolean given, String field, double value) {
    require(
        !given || (value > 0 && Double.isFinite(value)), field, value, "Give a number above 0.");
  }

  void requireValueOfTime() {
    if (!(before.getStudy().getValueOfTime() > 0)) {
      report(
          Kind.MISSING,
          "",
          "The scenario does not say what a minute costs.",
          "Give it study.valueOfTime, or write the links in addOperator.");
    }
  }

  void require(boolean holds, String field, double value, String fix) {
    if (!holds) {
      String name = FieldPaths.inJson(field.substring(field.lastIndexOf('.') + 1));
      report(Kind.OUT_OF_RANGE, field, number(value), name + " is " + number(value) + ".", fix);
    }
  }

  void requireKnown(String field, String noun, String id, Collection<String> ids) {
    if (!ids.contains(id)) {
      report(
          Kind.UNKNOWN_ID, field, id, "There is no " + noun + " " + quote(id) + ".", fix(id, ids));
    }
  }

  private static String fix(String id, Collection<String> ids) {
    Set<String> known = new TreeSet<>(ids);
    known.remove("");
    Optional<String> near = Spelling.nearest(id, known);
    if (near.isPresent()) {
      return "Did you mean " + quote(near.get()) + "?";
    }
    String first = known.stream().limit(MOST_IDS_LISTED).map(Problem::quote).collect(joining(", "));
    return known.isEmpty()
        ? "The scenario has none."
        : "Choose from " + first + (known.size() > MOST_IDS_LISTED ? " and others." : ".");
  }

  /** Whether the scenario says what runs today; reports it otherwise. */
  boolean requireToday(String field, String otherwise) {
    if (before.getTodayCount() == 0) {
      report(
          Kind.MISSING,
          field,
          "The scenario does not say what runs today.",
          "Import its feed again, or list today's lines under \"today\"" + otherwise + ".");
    }
    return before.getTodayCount() > 0;
  }

  void requireOperator(String field, String id) {
    String fate = departed.get(id);
    if (fate != null && !operators().contains(id)) {
      String complaint = "Operator " + quote(id) + " is gone: " + fate + ".";
      report(Kind.UNKNOWN_ID, field, id, complaint, "Name another, or move this edit before that.");
    } else {
      requireKnown(field, "operator", id, operators());
    }
  }

  /** Notes for later edits what this one did to an operator, such as "removed it". */
  void departs(String operator, String how) {
    departed.put(operator, "edits[" + index + "] " + how);
  }

  Set<String> operators() {
    Set<String> ids = new HashSet<>();
    before.getTransitLinksList().forEach(link -> ids.add(link.getOperator()));
    before.getOnDemandOperatorsList().forEach(fleet -> ids.add(fleet.getId()));
    return ids;
  }

  Optional<OnDemandOperator> fleetOf(String operator) {
    return before.getOnDemandOperatorsList().stream()
        .filter(fleet -> fleet.getId().equals(operator))
        .findFirst();
  }

  /** Makes errors within a part of the edited scenario point at the field that gave it. */
  void traceBack(String inScenario, String inEdit) {
    sources.add(new Source(inScenario, inEdit));
  }

  /** Whether the edit is sound and leaves a valid scenario; reports its errors otherwise. */
  boolean accepts(Scenario edited) {
    if (!failed) {
      ValidScenario.errorsOf(edited).forEach(this::adopt);
    }
    return !failed;
  }

  private void adopt(Problem error) {
    for (Source source : sources) {
      if (error.field().startsWith(source.inScenario)) {
        String field = source.inEdit + error.field().substring(source.inScenario.length());
        String own = field.startsWith(".") ? field.substring(1) : field;
        report(error.kind(), own, error.value(), error.complaint(), error.fix());
        return;
      }
    }
    report(error.kind(), "", error.value(), "After this edit, " + error.complaint(), error.fix());
  }
}
