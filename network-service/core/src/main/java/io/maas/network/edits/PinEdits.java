package io.maas.network.edits;

import io.maas.network.day.SpanOfService;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Pin;
import io.maas.v1.PinAll;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.Zone;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Adds pins to those that a scenario has. */
final class PinEdits {
  private PinEdits() {}

  /** The new pins must agree with each other, and replace earlier pins on the same things. */
  static void pin(List<Pin> pins, Scenario.Builder scenario, Step step) {
    for (int i = 0; i < pins.size(); i++) {
      if (pins.get(i).hasOperator()) {
        step.requireOperator("[" + i + "].operator", pins.get(i).getOperator());
      }
    }
    step.traceBack("pins", "");
    if (!step.accepts(step.before().toBuilder().clearPins().addAllPins(pins).build())) {
      return;
    }
    Services services = new Services(step.before());
    Set<Pin> held = heldBy(pins, services);
    Set<String> sized = sizedOperators(pins);
    scenario.clearPins();
    for (Pin old : step.before().getPinsList()) {
      List<Pin> own = services.heldBy(old);
      boolean keepsSize = old.hasFleetSize() && !sized.contains(old.getOperator());
      if (own.stream().noneMatch(held::contains)) {
        scenario.addPins(keepsSize ? old : old.toBuilder().clearFleetSize().build());
        continue;
      }
      // Only the closing of a whole fleet holds several things, and so can be partly left.
      own.stream()
          .filter(zone -> !held.contains(zone))
          .forEach(zone -> scenario.addPins(zone.toBuilder().setClosed(true)));
      if (keepsSize) {
        scenario.addPins(old.toBuilder().clearZone());
      }
    }
    dropEmpty(scenario.addAllPins(pins));
  }

  /** Today's network is what it is, so no limit binds it. */
  static void today(Scenario.Builder scenario, Step step) {
    if (!step.requireToday("", ", or use the edit pinAll")) {
      return;
    }
    Scenario before = step.before();
    if (before.getLimitsList().stream().anyMatch(limit -> !SpanOfService.isOne(limit))) {
      String complaint = "Today's network is evaluated without the scenario's limits.";
      step.report(Kind.SIDE_EFFECT, "", complaint, "Add them after this edit to hold it to them.");
    }
    scenario.clearLimits().clearPins().addAllPins(before.getTodayList());
    Set<Pin> held = heldBy(before.getTodayList(), new Services(before));
    PinAll closeRest = PinAll.newBuilder().setClosed(true).build();
    pinLinks(closeRest, held, scenario, step);
    pinZones(closeRest, held, scenario, step);
  }

  static void pinAll(PinAll edit, Scenario.Builder scenario, Step step) {
    if (edit.hasOperator()) {
      step.requireOperator("operator", edit.getOperator());
    }
    step.require(edit.getOption() >= 0, "option", edit.getOption(), "Options count from 0.");
    if (edit.getClosed() && (edit.hasOption() || edit.hasFleetSize())) {
      String complaint = "What is closed has no option or fleet size.";
      step.report(Kind.CONFLICT, "closed", complaint, "Leave one of them out.");
    }
    if (step.hasFailed()) {
      return;
    }
    Set<Pin> held = heldBy(step.before().getPinsList(), new Services(step.before()));
    pinLinks(edit, held, scenario, step);
    pinZones(edit, held, scenario, step);
  }

  private static void pinLinks(PinAll edit, Set<Pin> held, Scenario.Builder scenario, Step step) {
    boolean leavesChoice = false;
    for (TransitLink link : step.before().getTransitLinksList()) {
      if (selects(edit, link.getOperator()) && held.add(Services.pinOf(link))) {
        Pin.Builder pin = Services.pinOf(link).toBuilder().setClosed(edit.getClosed());
        boolean hasChoice = link.getOptionsCount() > 1 && !edit.getClosed();
        scenario.addPins(hasChoice && edit.hasOption() ? pin.setOption(edit.getOption()) : pin);
        leavesChoice |= hasChoice && !edit.hasOption();
      }
    }
    if (leavesChoice) {
      String complaint = "The solve still chooses among the options of a line.";
      step.report(Kind.SIDE_EFFECT, "", complaint, "Give \"option\" to hold those too.");
    }
  }

  private static void pinZones(PinAll edit, Set<Pin> held, Scenario.Builder scenario, Step step) {
    Set<String> sized = sizedOperators(step.before().getPinsList());
    boolean leavesChoice = false;
    for (OnDemandOperator fleet : step.before().getOnDemandOperatorsList()) {
      if (!selects(edit, fleet.getId())) {
        continue;
      }
      boolean opens = false;
      for (Zone zone : fleet.getZonesList()) {
        Pin pin = Services.pinOf(fleet.getId(), zone.getNode());
        if (held.add(pin)) {
          scenario.addPins(pin.toBuilder().setClosed(edit.getClosed()));
          opens = !edit.getClosed();
        }
      }
      boolean hasChoice = opens && fleet.getFleetSizesCount() > 1 && !sized.contains(fleet.getId());
      if (hasChoice && edit.hasFleetSize()) {
        scenario.addPins(
            Pin.newBuilder().setOperator(fleet.getId()).setFleetSize(edit.getFleetSize()));
      }
      leavesChoice |= hasChoice && !edit.hasFleetSize();
    }
    if (leavesChoice) {
      String complaint = "The solve still chooses among the sizes of a fleet.";
      step.report(Kind.SIDE_EFFECT, "", complaint, "Give \"fleetSize\" to hold those too.");
    }
  }

  private static boolean selects(PinAll edit, String operator) {
    return !edit.hasOperator() || edit.getOperator().equals(operator);
  }

  /** Drops the pins that held nothing but a fleet size, and have lost that. */
  static void dropEmpty(Scenario.Builder scenario) {
    List<Pin> kept =
        scenario.getPinsList().stream()
            .filter(p -> !p.hasOperator() || p.hasZone() || p.hasFleetSize() || p.getClosed())
            .toList();
    scenario.clearPins().addAllPins(kept);
  }

  static Set<Pin> heldBy(List<Pin> pins, Services services) {
    Set<Pin> held = new HashSet<>();
    pins.forEach(pin -> held.addAll(services.heldBy(pin)));
    return held;
  }

  private static Set<String> sizedOperators(List<Pin> pins) {
    Set<String> operators = new HashSet<>();
    pins.stream().filter(Pin::hasFleetSize).forEach(pin -> operators.add(pin.getOperator()));
    return operators;
  }
}
