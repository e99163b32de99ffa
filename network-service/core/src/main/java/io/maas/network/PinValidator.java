package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.Zone;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Validates pins: each names something that exists, and some design keeps them all. */
final class PinValidator {

  /** What a pin says of one thing, such as "closed" of a line. */
  private record Claim(Row pin, String subject, String state) {}

  private final Scenario scenario;
  private final Map<String, TransitLink> links = new LinkedHashMap<>();
  private final Map<String, TransitLink> firstOfLine = new LinkedHashMap<>();
  private final Map<String, OnDemandOperator> fleets = new LinkedHashMap<>();
  private final Map<String, Set<String>> zones = new HashMap<>();
  private final Map<List<String>, Claim> claims = new HashMap<>();

  private PinValidator(Scenario scenario) {
    this.scenario = scenario;
    for (TransitLink link : scenario.getTransitLinksList()) {
      links.put(link.getId(), link);
      firstOfLine.putIfAbsent(link.getLine(), link);
    }
    firstOfLine.remove("");
    scenario.getOnDemandOperatorsList().forEach(fleet -> fleets.put(fleet.getId(), fleet));
  }

  static void validate(Row top, Scenario scenario) {
    if (scenario.getPinsCount() > 0 && !top.log().mayLackNodes()) {
      PinValidator validator = new PinValidator(scenario);
      for (int i = 0; i < scenario.getPinsCount(); i++) {
        validator.check(top.entry("pins", i, "pin", ""), scenario.getPins(i));
      }
    }
    if (scenario.getTodayCount() > 0 && !top.log().mayLackNodes()) {
      new PinValidator(scenario).checkToday(top);
    }
  }

  /** Today's network is one design, so its pins leave no option or size to choose. */
  private void checkToday(Row top) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < scenario.getTodayCount(); i++) {
      rows.add(top.entry("today", i, "today's pin", ""));
      check(rows.get(i), scenario.getToday(i));
    }
    for (int i = 0; i < rows.size(); i++) {
      Pin pin = scenario.getToday(i);
      TransitLink link = pin.hasLink() ? links.get(pin.getLink()) : firstOfLine.get(pin.getLine());
      OnDemandOperator fleet = fleets.get(pin.getOperator());
      if (pin.getClosed()) {
        continue;
      }
      if (link != null && link.getOptionsCount() > 1 && !pin.hasOption()) {
        rows.get(i)
            .report(
                Kind.MISSING, "option", "", "option is missing.", "Give the one that runs today.");
      } else if (fleet != null
          && fleet.getFleetSizesCount() > 1
          && !pin.hasFleetSize()
          && !claims.containsKey(List.of("size", fleet.getId()))) {
        rows.get(i)
            .report(
                Kind.MISSING,
                "fleet_size",
                "",
                "fleetSize is missing.",
                "Give today's, in one of the operator's pins.");
      }
    }
  }

  private void check(Row row, Pin pin) {
    long named = Stream.of(pin.hasLink(), pin.hasLine(), pin.hasOperator()).filter(b -> b).count();
    if (named == 0) {
      if (Stream.of("link", "line", "operator")
          .noneMatch(field -> row.log().isUnread(row.part(field).path()))) {
        row.report(
            Kind.MISSING, "", "", "it names no link, line or operator.", "Give one of the three.");
      }
    } else if (named > 1) {
      String complaint = "it names more than one of link, line and operator.";
      row.report(Kind.CONFLICT, "", "", complaint, "Write a pin for each.");
    } else if (pin.hasOperator()) {
      checkFleet(row, pin);
    } else {
      checkTransit(row, pin);
    }
  }

  private void checkTransit(Row row, Pin pin) {
    refuse(row, pin.hasZone(), "zone", "an on-demand operator");
    refuse(row, pin.hasFleetSize(), "fleet_size", "an on-demand operator");
    refuse(row, pin.hasOption() && pin.getClosed(), "option", "a pin that is not closed");
    TransitLink link = pin.hasLink() ? links.get(pin.getLink()) : firstOfLine.get(pin.getLine());
    if (link == null) {
      reportUnknownTransit(row, pin);
      return;
    }
    String subject =
        link.getLine().isEmpty() ? "link " + quote(link.getId()) : "line " + quote(link.getLine());
    String through =
        pin.hasLink() && !link.getLine().isEmpty() ? " (by link " + quote(link.getId()) + ")" : "";
    String lone = link.getLine().isEmpty() ? link.getId() : "";
    Claim state = new Claim(row, subject + through, pin.getClosed() ? "closed" : "open");
    claim(List.of("runs", link.getLine(), lone), state);
    if (pin.getOption() < 0 || (pin.hasOption() && pin.getOption() >= link.getOptionsCount())) {
      row.report(
          Kind.OUT_OF_RANGE,
          "option",
          number(pin.getOption()),
          subject + " has no option " + pin.getOption() + ".",
          "Options count from 0, and its last is " + (link.getOptionsCount() - 1) + ".");
    } else if (pin.hasOption()) {
      Claim option = new Claim(row, subject + through, "at option " + pin.getOption());
      claim(List.of("option", link.getLine(), lone), option);
    }
  }

  private void reportUnknownTransit(Row row, Pin pin) {
    if (pin.hasLine()) {
      String fix = links.containsKey(pin.getLine()) ? "It is a link: name it by \"link\"." : "";
      reportUnknown(row, "line", pin.getLine(), "line", firstOfLine.keySet(), () -> fix);
      return;
    }
    Supplier<String> fix =
        () ->
            scenario.getWalkLinksList().stream().anyMatch(w -> w.getId().equals(pin.getLink()))
                ? "It is a walk link, and those are always open."
                : "";
    reportUnknown(row, "link", pin.getLink(), "transit link", links.keySet(), fix);
  }

  private void checkFleet(Row row, Pin pin) {
    refuse(row, pin.hasOption(), "option", "a link or line");
    refuse(row, pin.hasFleetSize() && pin.getClosed(), "fleet_size", "a pin that is not closed");
    String id = pin.getOperator();
    OnDemandOperator fleet = fleets.get(id);
    if (fleet == null) {
      Supplier<String> fix =
          () ->
              links.values().stream().anyMatch(link -> link.getOperator().equals(id))
                  ? "It runs transit only: pin its lines or links."
                  : "";
      reportUnknown(row, "operator", id, "on-demand operator", fleets.keySet(), fix);
      return;
    }
    if (pin.hasFleetSize()) {
      checkFleetSize(row, fleet, pin.getFleetSize());
    }
    if (pin.hasZone()) {
      checkZone(row, fleet, pin);
    } else if (pin.getClosed()) {
      claim(List.of("any zone", id), new Claim(row, "operator " + quote(id), "closed"));
    } else if (!pin.hasFleetSize() && !row.log().isUnread(row.part("zone").path())) {
      String complaint = "it does not say where operator " + quote(id) + " runs.";
      row.report(Kind.MISSING, "", id, complaint, "Give a zone, a fleetSize, or \"closed\": true.");
    }
  }

  private void checkFleetSize(Row row, OnDemandOperator fleet, double size) {
    String subject = "operator " + quote(fleet.getId());
    if (fleet.getFleetSizesList().contains(size)) {
      claim(
          List.of("size", fleet.getId()), new Claim(row, subject, "at fleet size " + number(size)));
    } else {
      String sizes = fleet.getFleetSizesList().stream().map(Problem::number).collect(joining(", "));
      String complaint = subject + " has no fleet size " + number(size) + ".";
      row.report(
          Kind.OUT_OF_RANGE, "fleet_size", number(size), complaint, "Give one of " + sizes + ".");
    }
  }

  private void checkZone(Row row, OnDemandOperator fleet, Pin pin) {
    Set<String> own =
        zones.computeIfAbsent(
            fleet.getId(),
            id -> new LinkedHashSet<>(fleet.getZonesList().stream().map(Zone::getNode).toList()));
    String operator = "operator " + quote(fleet.getId());
    if (!own.contains(pin.getZone())) {
      reportUnknown(row, "zone", pin.getZone(), "zone of " + operator, own, () -> "");
      return;
    }
    String subject = "zone " + quote(pin.getZone()) + " of " + operator;
    Claim state = new Claim(row, subject, pin.getClosed() ? "closed" : "open");
    if (claim(List.of("zone", fleet.getId(), pin.getZone()), state) && !pin.getClosed()) {
      claim(List.of("any zone", fleet.getId()), state);
    }
  }

  /** Whether the claim agrees with the first one on the same question; reports it otherwise. */
  private boolean claim(List<String> question, Claim claim) {
    Claim first = claims.computeIfAbsent(question, unused -> claim);
    boolean agrees = first.state.equals(claim.state);
    if (!agrees) {
      String complaint =
          "it holds %s %s, but pin %s holds %s %s."
              .formatted(claim.subject, claim.state, first.pin.index(), first.subject, first.state);
      claim.pin.report(Kind.CONFLICT, "", "", complaint, "Keep one of the two.");
    }
    return agrees;
  }

  private static void refuse(Row row, boolean given, String field, String belongsTo) {
    if (given) {
      String complaint = FieldPaths.inJson(field) + " goes only with " + belongsTo + ".";
      row.report(Kind.CONFLICT, field, "", complaint, "Leave it out.");
    }
  }

  /** The {@code hint} may be empty. */
  private void reportUnknown(
      Row row,
      String field,
      String id,
      String noun,
      Collection<String> ids,
      Supplier<String> hint) {
    row.report(
        Kind.UNKNOWN_ID,
        field,
        id,
        quote(id) + " is no " + noun + ".",
        () ->
            hint.get().isEmpty()
                ? row.log().suggest(id, ids, "Correct it, or remove the pin.")
                : hint.get());
  }
}
