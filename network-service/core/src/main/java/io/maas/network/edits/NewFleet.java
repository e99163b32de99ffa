package io.maas.network.edits;

import static java.util.Objects.requireNonNull;

import io.maas.model.Clock;
import io.maas.model.GreatCircle;
import io.maas.network.fleets.FleetBuilder;
import io.maas.network.fleets.Places;
import io.maas.network.fleets.Price;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.AddFleet;
import io.maas.v1.AddLine;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Makes a fleet of an edit's few figures. What it leaves out is as an import's defaults have it.
 */
final class NewFleet {
  private static final int USUAL_ZONES = 20;
  private static final int MOST_ZONES = 1000;
  private static final double USUAL_SEATS = 4;
  private static final double USUAL_SPEED = 20;
  private static final double USUAL_EMPTY_SHARE = 0.4;
  private static final double USUAL_WAIT_MINUTES = 50;

  private NewFleet() {}

  static void add(AddFleet edit, Scenario.Builder scenario, Step step) {
    check(edit, step);
    Places places = new Places(scenario);
    List<Node> sites = step.hasFailed() ? List.of() : sites(edit, places, step);
    if (step.hasFailed()) {
      return;
    }
    FleetBuilder fleet = new FleetBuilder(edit.getId(), scenario.getStudy());
    Map<String, Node> zones = new LinkedHashMap<>();
    sites.forEach(site -> zones.put(places.zoneAt(edit.getId(), site), site));
    double speed = edit.hasSpeed() ? edit.getSpeed() : USUAL_SPEED;
    zones.forEach(
        (from, start) -> {
          fleet.addZone(from, 0);
          zones.forEach(
              (to, end) -> {
                if (!from.equals(to)) {
                  double km = GreatCircle.km(start, end);
                  fleet.addRide(from, to, 60 * km / speed, km);
                }
              });
        });
    fleet.setVehicles(
        edit.getVehiclesList().stream().distinct().toList(),
        edit.getCostPerHour(),
        edit.hasSeats() ? edit.getSeats() : USUAL_SEATS,
        new Clock(scenario.getStudy())
            .waitingCost(edit.hasWaitMinutes() ? edit.getWaitMinutes() : USUAL_WAIT_MINUTES));
    double minutes =
        fleet.meanMinutes(
            (from, to) ->
                places.trips(
                    requireNonNull(zones.get(from)).getId(),
                    requireNonNull(zones.get(to)).getId()));
    if (minutes > 0) {
      fleet.setCapacity(edit.hasEmptyShare() ? edit.getEmptyShare() : USUAL_EMPTY_SHARE, minutes);
    }
    if (edit.hasFare() || edit.hasFarePerMinute()) {
      fleet.post(new Price(edit.getFare(), edit.getFarePerMinute()));
    }
    scenario.addOnDemandOperators(fleet.build());
    places.finish();
  }

  private static void check(AddFleet edit, Step step) {
    step.requireValueOfTime();
    if (edit.getId().isEmpty()) {
      step.report(Kind.MISSING, "id", "The fleet has no id.", "Give it one.");
    }
    OperatorEdits.requireNew(step, "id", edit.getId());
    if (edit.getVehiclesCount() == 0) {
      step.report(
          Kind.MISSING,
          "vehicles",
          "The fleet has no size.",
          "List the sizes to choose from, such as [10, 20].");
    }
    if (!edit.hasCostPerHour()) {
      step.report(Kind.MISSING, "cost_per_hour", "A vehicle has no cost.", "Give costPerHour.");
    }
    edit.getVehiclesList().forEach(size -> step.requirePositive(true, "vehicles", size));
    step.requirePositive(edit.hasSeats(), "seats", edit.getSeats());
    step.requirePositive(edit.hasSpeed(), "speed", edit.getSpeed());
    step.requireAmount("cost_per_hour", edit.getCostPerHour());
    step.requireAmount("wait_minutes", edit.getWaitMinutes());
    step.requireAmount("fare", edit.getFare());
    step.requireAmount("fare_per_minute", edit.getFarePerMinute());
    double empty = edit.getEmptyShare();
    step.require(empty >= 0 && empty < 1, "empty_share", empty, "Give a share from 0 to below 1.");
    step.require(
        edit.getZonesCount() <= MOST_ZONES,
        "zones",
        edit.getZonesCount(),
        "Give at most " + MOST_ZONES + " zones.");
  }

  private static List<Node> sites(AddFleet edit, Places places, Step step) {
    List<Node> ends = places.tripEnds();
    AddLine named =
        AddLine.newBuilder()
            .addAllStops(edit.getZonesList().stream().map(name -> idOf(name, ends)).toList())
            .build();
    List<Node> sites =
        edit.getZonesCount() == 0
            ? ends.stream().limit(USUAL_ZONES).toList()
            : new LineStops(named, step).find("zones").stream().distinct().toList();
    if (!step.hasFailed() && (sites.size() < 2 || !sites.stream().allMatch(GreatCircle::holds))) {
      step.report(
          Kind.MISSING,
          "zones",
          "A fleet needs two zones or more, all with longitude and latitude.",
          "List such zones, or write its rides in addOperator.");
    }
    return sites;
  }

  /** A place where trips start or end goes before a stop of the same name. */
  private static String idOf(String name, List<Node> ends) {
    for (Predicate<Node> test :
        List.<Predicate<Node>>of(
            end -> end.getId().equals(name),
            end -> end.getId().equals("zone:" + name),
            end -> end.getName().equalsIgnoreCase(name))) {
      List<Node> found = ends.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0).getId();
      }
    }
    return name;
  }
}
