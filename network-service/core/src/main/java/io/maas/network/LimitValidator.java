package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import io.maas.network.input.Problem.Kind;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.Measure;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorZone;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.Zone;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Validates each limit alone. {@link Conflicts} tells whether a design can keep them all. */
final class LimitValidator {

  private final Set<String> operators = new LinkedHashSet<>();

  /** The number of options of each. */
  private final Map<String, Integer> lines = new LinkedHashMap<>();

  private final Map<String, Integer> links = new LinkedHashMap<>();
  private final Map<String, Set<String>> zones = new LinkedHashMap<>();
  private final Map<String, Row> names = new HashMap<>();

  private LimitValidator(Scenario scenario) {
    for (TransitLink link : scenario.getTransitLinksList()) {
      operators.add(link.getOperator());
      lines.putIfAbsent(link.getLine(), link.getOptionsCount());
      links.put(link.getId(), link.getOptionsCount());
    }
    lines.remove("");
    for (OnDemandOperator fleet : scenario.getOnDemandOperatorsList()) {
      operators.add(fleet.getId());
      zones.put(
          fleet.getId(),
          new LinkedHashSet<>(fleet.getZonesList().stream().map(Zone::getNode).toList()));
    }
  }

  static void validate(Row top, Scenario scenario) {
    if (scenario.getLimitsCount() > Limits.DESIGN_LIMITS) {
      String count = number(scenario.getLimitsCount());
      String complaint =
          "There are " + count + " limits; at most " + Limits.DESIGN_LIMITS + " are taken.";
      top.report(Kind.OVER_LIMIT, "limits", count, complaint, "Drop those that others imply.");
    } else if (scenario.getLimitsCount() > 0) {
      LimitValidator validator = new LimitValidator(scenario);
      for (int i = 0; i < scenario.getLimitsCount(); i++) {
        Limit limit = scenario.getLimits(i);
        validator.check(top.entry("limits", i, "limit", limit.getName()), limit);
      }
    }
  }

  private void check(Row row, Limit limit) {
    row.requireUniqueId("name", names, "Rename one, or merge the two.");
    String measures = "Give MEASURE_COST, MEASURE_VEHICLES, MEASURE_COUNT or MEASURE_TERMS.";
    row.require(
        "measure", limit.getMeasure() == Measure.MEASURE_UNSPECIFIED ? "" : "given", measures);
    row.requireRange(
        "measure", limit.getMeasureValue(), limit.getMeasure() != Measure.UNRECOGNIZED, measures);
    checkBounds(row, limit);
    row.requireSigned("offset", limit.getOffset());
    checkSelection(row, limit);
    if (row.log().mayLack("transit_links|on_demand_operators")) {
      return;
    }
    requireAll(row, "operators", limit.getOperatorsList(), "operator", operators);
    requireAll(row, "lines", limit.getLinesList(), "line", lines.keySet());
    requireAll(row, "links", limit.getLinksList(), "transit link", links.keySet());
    for (int i = 0; i < limit.getTermsCount(); i++) {
      checkTerm(row.entry("terms", i, "term", ""), limit.getTerms(i));
    }
    for (int i = 0; i < limit.getZonesCount(); i++) {
      OperatorZone zone = limit.getZones(i);
      Set<String> own = zones.get(zone.getOperator());
      if (own == null) {
        requireKnown(
            row,
            "zones[" + i + "].operator",
            zone.getOperator(),
            "on-demand operator",
            zones.keySet());
      } else {
        String noun = "zone of operator " + quote(zone.getOperator());
        requireKnown(row, "zones[" + i + "].zone", zone.getZone(), noun, own);
      }
    }
  }

  private static void checkSelection(Row row, Limit limit) {
    if (limit.getMeasure() != Measure.MEASURE_TERMS) {
      if (limit.getTermsCount() > 0 && limit.getMeasure() != Measure.MEASURE_UNSPECIFIED) {
        String complaint = "it has terms, but its measure is " + limit.getMeasure() + ".";
        row.report(
            Kind.CONFLICT,
            "measure",
            limit.getMeasure().name(),
            complaint,
            "Give MEASURE_TERMS, or leave out the terms.");
      }
    } else if (LimitRows.hasSelection(limit)) {
      String complaint = "with MEASURE_TERMS it takes no operators, lines, links or zones.";
      row.report(
          Kind.CONFLICT,
          "measure",
          limit.getMeasure().name(),
          complaint,
          "Name each line or link in a term, or give another measure.");
    } else if (limit.getTermsCount() == 0) {
      row.report(
          Kind.MISSING,
          "terms",
          "",
          "it has no terms.",
          "List them, each with a line or link, an option and a weight.");
    }
  }

  private void checkTerm(Row row, LimitTerm term) {
    row.requireSigned("weight", term.getWeight());
    if (term.getWeight() == 0) {
      row.report(
          Kind.NO_EFFECT, "weight", "0", "weight is 0.", "Give it a weight, or drop the term.");
    }
    if (term.hasLine() && term.hasLink()) {
      row.report(Kind.CONFLICT, "link", term.getLink(), "it names a line and a link.", "Keep one.");
    } else if (term.hasLine()) {
      checkOption(row, "line", term.getLine(), term.getOption(), lines);
    } else if (term.hasLink()) {
      checkOption(row, "link", term.getLink(), term.getOption(), links);
    } else if (!row.log().isUnread(row.part("link").path())) {
      row.report(Kind.MISSING, "line", "", "it names no line or link.", "Give one of the two.");
    }
  }

  private static void checkOption(
      Row row, String field, String id, int option, Map<String, Integer> options) {
    requireKnown(row, field, id, field.equals("link") ? "transit link" : field, options.keySet());
    int count = options.getOrDefault(id, 0);
    if (count > 0 && (option < 0 || option >= count)) {
      row.report(
          Kind.OUT_OF_RANGE,
          "option",
          number(option),
          field + " " + quote(id) + " has no option " + option + ".",
          "Options count from 0, and its last is " + (count - 1) + ".");
    }
  }

  private static void checkBounds(Row row, Limit limit) {
    BiPredicate<String, Double> sound =
        limit.getMeasure() == Measure.MEASURE_TERMS || limit.getTermsCount() > 0
            ? row::requireSigned
            : row::requireAmount;
    boolean soundFloor = sound.test("at_least", limit.getAtLeast());
    boolean soundCeiling = sound.test("at_most", limit.getAtMost());
    if (!limit.hasAtLeast() && !limit.hasAtMost()) {
      if (!row.log().isUnread(row.part("at_least").path())) {
        row.report(
            Kind.MISSING, "at_most", "", "it has no bound.", "Give atMost, atLeast or both.");
      }
    } else if (soundFloor
        && soundCeiling
        && limit.hasAtLeast()
        && limit.hasAtMost()
        && limit.getAtLeast() > limit.getAtMost()) {
      String complaint =
          "atLeast is %s, above its atMost of %s."
              .formatted(number(limit.getAtLeast()), number(limit.getAtMost()));
      row.report(
          Kind.CONFLICT, "at_least", number(limit.getAtLeast()), complaint, "Change one of them.");
    }
  }

  private static void requireAll(
      Row row, String list, List<String> ids, String noun, Set<String> known) {
    for (int i = 0; i < ids.size(); i++) {
      requireKnown(row, list + "[" + i + "]", ids.get(i), noun, known);
    }
  }

  private static void requireKnown(
      Row row, String field, String id, String noun, Set<String> known) {
    if (!known.contains(id)) {
      row.report(
          Kind.UNKNOWN_ID,
          field,
          id,
          quote(id) + " is no " + noun + ".",
          () -> row.log().suggest(id, known, "Correct it, or take it off the list."));
    }
  }
}
