package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;

import io.maas.model.Network;
import io.maas.network.Expansion;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.MergeOperators;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.Pin;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.Zone;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes one operator of several: one account, one policy, and at most one fleet. */
final class Merger {
  private final List<String> ids;
  private final String into;
  private final Scenario.Builder scenario;
  private final Step step;

  private Merger(List<String> ids, String into, Scenario.Builder scenario, Step step) {
    this.ids = ids;
    this.into = into;
    this.scenario = scenario;
    this.step = step;
  }

  static void merge(MergeOperators edit, Scenario.Builder scenario, Step step) {
    List<String> ids = edit.getOperatorsList().stream().distinct().toList();
    for (int i = 0; i < edit.getOperatorsCount(); i++) {
      step.requireOperator("operators[" + i + "]", edit.getOperators(i));
    }
    if (ids.size() < 2) {
      step.report(Kind.MISSING, "operators", "A merger takes two operators or more.", "List them.");
    } else if (edit.hasInto() && edit.getInto().isEmpty()) {
      step.report(Kind.MISSING, "into", "into is empty.", "Give an id, or leave it out.");
    } else if (edit.hasInto() && !ids.contains(edit.getInto())) {
      OperatorEdits.requireNew(step, "into", edit.getInto());
    }
    if (!step.hasFailed()) {
      new Merger(ids, edit.hasInto() ? edit.getInto() : ids.get(0), scenario, step).apply();
    }
  }

  private void apply() {
    scenario.getTransitLinksBuilderList().stream()
        .filter(link -> ids.contains(link.getOperator()))
        .forEach(link -> link.setOperator(into));
    List<OnDemandOperator> fleets = ids.stream().flatMap(id -> step.fleetOf(id).stream()).toList();
    if (!fleets.isEmpty()) {
      scenario.clearOnDemandOperators();
      step.before().getOnDemandOperatorsList().stream()
          .filter(fleet -> !ids.contains(fleet.getId()))
          .forEach(scenario::addOnDemandOperators);
      scenario.addOnDemandOperators(pool(fleets));
      movePins(fleets);
      moveToday();
    }
    LimitEdits.mergeOperators(ids, into, scenario, step);
    List<String> posting =
        Stream.concat(
                step.before().getTransitLinksList().stream()
                    .filter(TransitLink::hasPostedFare)
                    .map(TransitLink::getOperator),
                fleets.stream()
                    .limit(1)
                    .filter(f -> !fares(f).isEmpty())
                    .map(OnDemandOperator::getId))
            .filter(ids::contains)
            .distinct()
            .toList();
    ids.stream()
        .filter(id -> !posting.isEmpty() && !posting.contains(id))
        .filter(
            id ->
                step.before().getTransitLinksList().stream()
                    .anyMatch(link -> link.getOperator().equals(id)))
        .forEach(id -> warn("posted fares (0 on their own links)", posting.get(0), id));
    movePolicy();
    ids.forEach(id -> step.departs(id, "merged it into " + quote(into)));
  }

  /** One fleet with every size, zone and ride; the cheaper one where two have the same. */
  private OnDemandOperator pool(List<OnDemandOperator> fleets) {
    OnDemandOperator first = fleets.get(0);
    Map<String, Zone> zones = new LinkedHashMap<>();
    for (OnDemandOperator fleet : fleets) {
      for (Zone zone : fleet.getZonesList()) {
        zones.merge(
            zone.getNode(), zone, (a, b) -> b.getOpeningCost() < a.getOpeningCost() ? b : a);
      }
      if (!fleet.getWaitCost().equals(first.getWaitCost())
          || !fleet.getRideCost().equals(first.getRideCost())) {
        warn("wait and ride costs", first.getId(), fleet.getId());
      }
      if (fleet.getRideCapacity() != first.getRideCapacity()) {
        warn("rideCapacity", first.getId(), fleet.getId());
      }
      if (!fares(fleet).equals(fares(first))) {
        warn("postedFare and postedRate", first.getId(), fleet.getId());
      }
    }
    OnDemandOperator.Builder pooled =
        first.toBuilder()
            .setId(into)
            .clearFleetSizes()
            .addAllFleetSizes(
                fleets.stream().flatMap(f -> f.getFleetSizesList().stream()).distinct().toList())
            .clearZones()
            .addAllZones(zones.values());
    if (fleets.stream().allMatch(OnDemandOperator::hasRideTimeFactor)) {
      fleets.stream()
          .filter(fleet -> fleet.getRideTimeFactor() != first.getRideTimeFactor())
          .forEach(fleet -> warn("rideTimeFactor", first.getId(), fleet.getId()));
      return pooled.build();
    }
    return pooled.clearRideTimeFactor().clearRides().addAllRides(ridesOf(fleets)).build();
  }

  /** None if they are bargained. */
  private static List<Double> fares(OnDemandOperator fleet) {
    return fleet.hasPostedFare() || fleet.hasPostedRate()
        ? List.of(fleet.getPostedFare(), fleet.getPostedRate())
        : List.of();
  }

  private Collection<Ride> ridesOf(List<OnDemandOperator> fleets) {
    Network network = Expansion.expand(step.before());
    Map<List<String>, Ride> rides = new LinkedHashMap<>();
    for (OnDemandOperator fleet : fleets) {
      for (Ride ride :
          fleet.hasRideTimeFactor()
              ? ImpliedRides.of(network, fleet.getId())
              : fleet.getRidesList()) {
        rides.merge(
            List.of(ride.getFromNode(), ride.getToNode()),
            ride,
            (a, b) -> b.getTravelCost() < a.getTravelCost() ? b : a);
      }
    }
    return rides.values();
  }

  /** A zone stays open if any fleet had to serve it, and closed only if none could. */
  private void movePins(List<OnDemandOperator> fleets) {
    Services services = new Services(step.before());
    Set<Pin> closed = new HashSet<>();
    List<Pin> sizes = new ArrayList<>();
    scenario.clearPins();
    for (Pin pin : step.before().getPinsList()) {
      if (!pin.hasOperator() || !ids.contains(pin.getOperator())) {
        scenario.addPins(pin);
      } else if (pin.getClosed()) {
        closed.addAll(services.heldBy(pin));
      } else if (pin.hasZone()) {
        scenario.addPins(Services.pinOf(into, pin.getZone()));
      }
      if (pin.hasFleetSize() && ids.contains(pin.getOperator())) {
        sizes.add(pin);
      }
    }
    Map<String, Boolean> staysClosed = new LinkedHashMap<>();
    for (OnDemandOperator fleet : fleets) {
      for (Zone zone : fleet.getZonesList()) {
        boolean isClosed = closed.contains(Services.pinOf(fleet.getId(), zone.getNode()));
        staysClosed.merge(zone.getNode(), isClosed, Boolean::logicalAnd);
      }
    }
    staysClosed.values().removeIf(isClosed -> !isClosed);
    staysClosed
        .keySet()
        .forEach(zone -> scenario.addPins(Services.pinOf(into, zone).toBuilder().setClosed(true)));
    keepFirstSize(sizes);
  }

  /** Today's zones stay, with the size of the first fleet that runs today. */
  private void moveToday() {
    List<Pin> running =
        step.before().getTodayList().stream()
            .filter(pin -> ids.contains(pin.getOperator()) && pin.hasZone() && !pin.getClosed())
            .sorted(Comparator.comparingInt(pin -> ids.indexOf(pin.getOperator())))
            .toList();
    scenario.clearToday();
    step.before().getTodayList().stream()
        .filter(pin -> !ids.contains(pin.getOperator()))
        .forEach(scenario::addToday);
    if (running.isEmpty()) {
      return;
    }
    String first = running.get(0).getOperator();
    double size =
        step.before().getTodayList().stream()
            .filter(pin -> pin.hasFleetSize() && pin.getOperator().equals(first))
            .map(Pin::getFleetSize)
            .findFirst()
            .orElseGet(() -> step.fleetOf(first).orElseThrow().getFleetSizes(0));
    running.stream()
        .map(Pin::getZone)
        .distinct()
        .forEach(
            zone -> scenario.addToday(Services.pinOf(into, zone).toBuilder().setFleetSize(size)));
  }

  private void keepFirstSize(List<Pin> sizes) {
    sizes.sort(Comparator.comparingInt(pin -> ids.indexOf(pin.getOperator())));
    if (!sizes.isEmpty()) {
      Pin first = sizes.get(0);
      scenario.addPins(Pin.newBuilder().setOperator(into).setFleetSize(first.getFleetSize()));
      sizes.stream()
          .map(Pin::getOperator)
          .filter(id -> !id.equals(first.getOperator()))
          .distinct()
          .forEach(id -> warn("pinned fleet size", first.getOperator(), id));
    }
  }

  private void movePolicy() {
    List<OperatorPolicy> rules = step.before().getPolicy().getOperatorsList();
    List<OperatorPolicy> own =
        ids.stream().flatMap(id -> rules.stream().filter(r -> r.getOperator().equals(id))).toList();
    if (own.isEmpty()) {
      return;
    }
    OperatorPolicy kept = own.get(0);
    scenario
        .getPolicyBuilder()
        .clearOperators()
        .addAllOperators(rules.stream().filter(rule -> !own.contains(rule)).toList())
        .addOperators(kept.toBuilder().setOperator(into));
    ids.stream()
        .filter(id -> !own.contains(kept.toBuilder().setOperator(id).build()))
        .forEach(id -> warn("fare policy", kept.getOperator(), id));
  }

  private void warn(String what, String prevailing, String other) {
    step.report(
        Kind.SIDE_EFFECT,
        "",
        "The services of %s now have the %s of %s."
            .formatted(quote(other), what, quote(prevailing)),
        "Add an edit after the merger if that is not what you mean.");
  }
}
