package io.maas.network.edits;

import static java.util.stream.Collectors.toSet;

import io.maas.model.Periods;
import io.maas.network.Aliases;
import io.maas.network.LimitRows;
import io.maas.network.day.DayParts;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Ceiling;
import io.maas.v1.Edit;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.SupplyChange;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Edits a day. A name without a period stands for that thing in every period that has it. */
final class DayEdits {
  private final Step step;
  private final Scenario day;
  private final Periods periods;
  private final DayParts split;
  private final Map<String, Scenario> parts = new HashMap<>();
  private final Map<String, Aliases> aliases = new HashMap<>();

  /** Of the day's lines, links and operators. */
  private final Set<String> ids = new HashSet<>();

  private DayEdits(Step step) {
    this.step = step;
    day = step.before();
    periods = new Periods(day.getStudy());
    split = new DayParts(day);
    ids.addAll(step.operators());
    day.getTransitLinksList().forEach(link -> ids.addAll(List.of(link.getId(), link.getLine())));
  }

  /** {@code editor} applies an edit to the scenario before a step, as if that were one window. */
  static Scenario apply(Edit edit, Step step, BiFunction<Edit, Step, Scenario> editor) {
    if (!new Periods(step.before().getStudy()).isDay()) {
      return editor.apply(edit, step);
    }
    DayEdits edits = new DayEdits(step);
    return edits.isByPeriod(edit)
        ? edits.inEachPeriod(edit.hasVehicles() ? edits.ofThePeak(edit) : edit, editor)
        : editor.apply(edits.inAllPeriods(edit), step);
  }

  private Scenario part(String period) {
    return parts.computeIfAbsent(period, split::of);
  }

  private boolean isByPeriod(Edit edit) {
    SupplyChange supply = edit.hasScale() ? edit.getScale() : edit.getSet();
    Stream<String> places =
        Stream.of(
            supply.getLine(),
            supply.getLink(),
            supply.getZone(),
            edit.getScaleDemand().getOrigin(),
            edit.getScaleDemand().getDestination());
    Stream<String> operators =
        Stream.of(supply.getOperator(), edit.getPinAll().getOperator(), edit.getRemoveOperator());
    return edit.hasAddLine()
        || edit.hasAddFleet()
        || edit.hasAddOperator()
        || edit.hasVehicles()
        || edit.hasKeepResidents()
        || places.anyMatch(name -> !name.isEmpty() && periods.of(name).isEmpty())
        || operators.anyMatch(name -> !copies(name).equals(List.of(name)));
  }

  /** A period that the edit does not fit is left as it is, with a warning, unless none fits. */
  private Scenario inEachPeriod(Edit edit, BiFunction<Edit, Step, Scenario> editor) {
    Map<String, Scenario> edited = new HashMap<>();
    Map<String, Problems> refused = new LinkedHashMap<>();
    Map<String, Problem> warnings = new LinkedHashMap<>();
    for (String period : periods.all()) {
      Problems own = new Problems();
      Step inner = step.on(part(period), own);
      Scenario next = editor.apply(edit, inner);
      if (inner.accepts(next)) {
        edited.put(period, next);
        own.warnings().forEach(warning -> warnings.putIfAbsent(warning.complaint(), warning));
      } else {
        refused.put(period, own);
      }
    }
    if (edited.isEmpty()) {
      refused.values().iterator().next().errors().forEach(step::add);
      return day;
    }
    warnings.values().forEach(step::add);
    refused.forEach(
        (period, own) ->
            step.report(
                Kind.SIDE_EFFECT,
                "",
                "It is not applied in " + period + ". " + own.errors().get(0).complaint(),
                "The other periods have it."));
    return split.with(period -> edited.getOrDefault(period, part(period)));
  }

  /** The same vehicles serve each period, so a percentage is of the most that one takes today. */
  private Edit ofThePeak(Edit edit) {
    Ceiling ceiling = edit.getVehicles();
    if (ceiling.hasAmount() || !(ceiling.getPercent() >= 0) || !ceiling.hasPercent()) {
      return edit;
    }
    double peak = 0;
    for (String period : periods.all()) {
      Scenario part = part(period);
      Edit.Builder named = edit.toBuilder();
      new Aliases(part).resolve(named);
      Set<String> present = step.on(part, new Problems()).operators();
      Limit.Builder vehicles =
          Limit.newBuilder().setName("vehicles").setMeasure(Measure.MEASURE_VEHICLES).setAtLeast(0);
      named.getVehicles().getOperatorsList().stream()
          .filter(present::contains)
          .forEach(vehicles::addOperators);
      if (part.getTodayCount() > 0
          && (vehicles.getOperatorsCount() > 0 || ceiling.getOperatorsCount() == 0)) {
        peak = Math.max(peak, LimitRows.useToday(part, vehicles.build()));
      }
    }
    double amount = Math.rint(1e4 * peak * ceiling.getPercent()) / 1e6;
    return peak == 0
        ? edit
        : edit.toBuilder()
            .setVehicles(ceiling.toBuilder().clearPercent().setAmount(amount))
            .build();
  }

  /** With a pin for each period, and each period's lines and fleets in limits. */
  private Edit inAllPeriods(Edit edit) {
    Edit.Builder all = edit.toBuilder().clearPins();
    edit.getPinsList().forEach(pin -> all.addAllPins(copies(pin)));
    for (Limit.Builder limit : all.getLimitsBuilderList()) {
      Limit given = limit.build();
      limit.clearLines().clearLinks().clearOperators();
      given.getLinesList().forEach(line -> limit.addAllLines(lines(line)));
      given.getLinksList().forEach(link -> limit.addAllLinks(copies(link)));
      given.getOperatorsList().forEach(operator -> limit.addAllOperators(copies(operator)));
    }
    if (edit.hasBudget()) {
      Ceiling.Builder budget = all.getBudgetBuilder().clearOperators();
      edit.getBudget().getOperatorsList().forEach(name -> budget.addAllOperators(copies(name)));
    }
    return all.build();
  }

  private List<Pin> copies(Pin pin) {
    if (pin.hasLine()) {
      return lines(pin.getLine()).stream().map(id -> pin.toBuilder().setLine(id).build()).toList();
    } else if (pin.hasLink()) {
      return copies(pin.getLink()).stream().map(id -> pin.toBuilder().setLink(id).build()).toList();
    }
    List<Pin> pins = new ArrayList<>();
    for (String fleet : copies(pin.getOperator())) {
      Pin.Builder copy = pin.toBuilder();
      periods
          .of(fleet)
          .ifPresent(
              period -> {
                copy.setOperator(fleet);
                if (pin.hasZone()) {
                  copy.setZone(Periods.id(periods.plain(pin.getZone()), period));
                }
              });
      pins.add(copy.build());
    }
    return pins;
  }

  /** The name itself if the day has it, or has nothing like it, which the edit then reports. */
  private List<String> copies(String name) {
    List<String> found =
        periods.all().stream()
            .map(period -> Periods.id(name, period))
            .filter(ids::contains)
            .toList();
    return found.isEmpty() || ids.contains(name) ? List.of(name) : found;
  }

  /** The same for a line, which may go by any of its names, with a period or without. */
  private List<String> lines(String name) {
    if (ids.contains(name) && periods.of(name).isPresent()) {
      return List.of(name);
    }
    Set<String> known =
        day.getTransitLinksList().stream().map(TransitLink::getLine).collect(toSet());
    List<String> found =
        periods.of(name).map(List::of).orElse(periods.all()).stream()
            .map(
                period ->
                    Periods.id(
                        aliases
                            .computeIfAbsent(period, p -> new Aliases(part(p)))
                            .line(periods.plain(name)),
                        period))
            .filter(known::contains)
            .toList();
    return found.isEmpty() ? List.of(name) : found;
  }
}
