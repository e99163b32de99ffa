package io.maas.network.edits;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Pin;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.SupplyChange;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.Zone;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Scales or sets the costs, capacities and fleets of the services that an edit selects. */
final class SupplyEdit {
  private static final Set<String> COSTS =
      Set.of("operating_cost", "opening_cost", "vehicle_cost", "ride_cost");
  private static final Set<String> POSITIVE = Set.of("capacity", "ride_capacity", "fleet_size");

  /** What must be selected for a quantity to change anything, where that is not just a fleet. */
  private static final Map<String, String> NEEDS =
      Map.of(
          "costs", "link or zone",
          "operating_cost", "transit link",
          "capacity", "transit link with a capacity",
          "travel_cost", "transit link or listed ride",
          "opening_cost", "zone",
          "posted_fare",
              "link or fleet that has a posted fare, or to set one, where travelers board",
          "posted_rate", "fleet that has a posted rate, or to set one, a fleet by its operator",
          "ride_capacity", "fleet with a rideCapacity",
          "ride_time_factor", "fleet with a rideTimeFactor");

  private final SupplyChange change;
  private final boolean scaling;
  private final Step step;
  private final Set<String> applied = new HashSet<>();

  private SupplyEdit(SupplyChange change, boolean scaling, Step step) {
    this.change = change;
    this.scaling = scaling;
    this.step = step;
  }

  static void scale(SupplyChange factors, Scenario.Builder scenario, Step step) {
    if (factors.getFleetSizesCount() > 0) {
      step.report(Kind.CONFLICT, "fleet_sizes", "A list is no factor.", "Use fleetSize, or set.");
    }
    new SupplyEdit(factors, true, step).apply(scenario);
  }

  static void set(SupplyChange values, Scenario.Builder scenario, Step step) {
    if (values.hasCosts()) {
      String fix = "Set operatingCost, openingCost or rideCost.";
      step.report(Kind.CONFLICT, "costs", "All costs together can only be scaled.", fix);
    }
    if (values.hasFleetSize() && values.getFleetSizesCount() > 0) {
      step.report(Kind.CONFLICT, "fleet_size", "It has fleetSize and fleetSizes.", "Keep one.");
    }
    new SupplyEdit(values, false, step).apply(scenario);
  }

  private void apply(Scenario.Builder scenario) {
    checkSelection();
    checkQuantities();
    if (step.hasFailed()) {
      return;
    }
    scenario.getTransitLinksBuilderList().stream().filter(this::selects).forEach(this::changeLink);
    for (OnDemandOperator.Builder fleet : scenario.getOnDemandOperatorsBuilderList()) {
      if (!change.hasLine() && !change.hasLink() && selectsOperator(fleet.getId())) {
        changeZones(fleet);
        if (!change.hasZone()) {
          changeFleet(fleet);
          changeSizes(fleet, scenario);
        }
      }
    }
    quantities().stream().filter(q -> !applied.contains(q.getName())).forEach(this::reportIdle);
  }

  private List<FieldDescriptor> quantities() {
    return change.getAllFields().keySet().stream()
        .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.DOUBLE)
        .toList();
  }

  private void checkSelection() {
    List<TransitLink> links = step.before().getTransitLinksList();
    if (change.hasOperator()) {
      step.requireOperator("operator", change.getOperator());
    }
    if (change.hasLine()) {
      List<String> lines =
          links.stream().flatMap(link -> Stream.of(link.getLine(), link.getPattern())).toList();
      step.requireKnown("line", "line", change.getLine(), lines);
    }
    if (change.hasLink()) {
      List<String> ids = links.stream().map(TransitLink::getId).toList();
      step.requireKnown("link", "transit link", change.getLink(), ids);
    }
    if (change.hasZone()) {
      List<String> zones =
          step.before().getOnDemandOperatorsList().stream()
              .flatMap(fleet -> fleet.getZonesList().stream().map(Zone::getNode))
              .toList();
      step.requireKnown("zone", "zone", change.getZone(), zones);
    }
  }

  private void checkQuantities() {
    if (quantities().isEmpty()) {
      String fix = "Give a number, such as operatingCost, capacity, rideCost or fleetSize.";
      step.report(Kind.MISSING, "", "It does not say what changes.", fix);
    }
    for (FieldDescriptor quantity : quantities()) {
      if (change.getField(quantity) instanceof Double value) {
        if (POSITIVE.contains(quantity.getName())) {
          String fix = "Give a positive number; a pin closes a service.";
          step.require(value > 0 && Double.isFinite(value), quantity.getName(), value, fix);
        } else {
          step.requireAmount(quantity.getName(), value);
        }
      }
    }
  }

  /** An edit that silently did nothing would answer a what-if with "no change". */
  private void reportIdle(FieldDescriptor quantity) {
    String needed = NEEDS.getOrDefault(quantity.getName(), "whole fleet");
    step.report(
        Kind.CONFLICT,
        quantity.getName(),
        quantity.getJsonName() + " would change nothing: the edit selects no " + needed + ".",
        "Leave it out, or select another operator, line, link or zone.");
  }

  private boolean selectsOperator(String id) {
    return !change.hasOperator() || change.getOperator().equals(id);
  }

  private boolean selects(TransitLink.Builder link) {
    return selectsOperator(link.getOperator())
        && !change.hasZone()
        && (!change.hasLine()
            || change.getLine().equals(link.getLine())
            || (link.hasPattern() && change.getLine().equals(link.getPattern())))
        && (!change.hasLink() || change.getLink().equals(link.getId()));
  }

  private void changeLink(TransitLink.Builder link) {
    if (scaling
        ? link.hasPostedFare()
        : change.hasLink() || link.getBoarding() || !link.hasBoarding()) {
      update("posted_fare", link.getPostedFare(), link::setPostedFare);
    }
    for (TransitOption.Builder option : link.getOptionsBuilderList()) {
      update("operating_cost", option.getOperatingCost(), option::setOperatingCost);
      changeTravelCost(option);
      if (option.hasCapacity() || !scaling) {
        update("capacity", option.getCapacity(), option::setCapacity);
      }
    }
  }

  /** The wait and the minutes are parts of the cost, and keep their proportion to it. */
  private void changeTravelCost(TransitOption.Builder option) {
    double old = option.getTravelCost();
    if (!update("travel_cost", old, option::setTravelCost)) {
      return;
    }
    if (option.hasMinutes()) {
      inProportion(option.getMinutes(), old, change.getTravelCost())
          .ifPresentOrElse(option::setMinutes, option::clearMinutes);
    }
    double wait = inProportion(option.getWaitCost(), old, change.getTravelCost()).orElse(0);
    if (wait > 0) {
      option.setWaitCost(wait);
    } else {
      option.clearWaitCost();
    }
  }

  private void changeTravelCost(Ride.Builder ride) {
    double old = ride.getTravelCost();
    if (update("travel_cost", old, ride::setTravelCost) && ride.hasMinutes()) {
      inProportion(ride.getMinutes(), old, change.getTravelCost())
          .ifPresentOrElse(ride::setMinutes, ride::clearMinutes);
    }
  }

  /** A figure that follows a quantity, which the edit scales or sets by {@code given}. */
  private OptionalDouble inProportion(double figure, double oldQuantity, double given) {
    if (scaling) {
      return OptionalDouble.of(Decimals.times(figure, given));
    }
    return oldQuantity > 0
        ? OptionalDouble.of(figure / oldQuantity * given)
        : OptionalDouble.empty();
  }

  private void changeZones(OnDemandOperator.Builder fleet) {
    fleet.getZonesBuilderList().stream()
        .filter(zone -> !change.hasZone() || change.getZone().equals(zone.getNode()))
        .forEach(zone -> update("opening_cost", zone.getOpeningCost(), zone::setOpeningCost));
  }

  private void changeFleet(OnDemandOperator.Builder fleet) {
    update(
        "ride_cost",
        fleet.getRideCost().getCoefficient(),
        value -> fleet.getRideCostBuilder().setCoefficient(value));
    update(
        "wait_cost",
        fleet.getWaitCost().getCoefficient(),
        value -> fleet.getWaitCostBuilder().setCoefficient(value));
    update("vehicle_cost", fleet.getVehicleCost(), fleet::setVehicleCost);
    if (fleet.hasRideTimeFactor()) {
      update("ride_time_factor", fleet.getRideTimeFactor(), fleet::setRideTimeFactor);
    }
    fleet.getRidesBuilderList().forEach(this::changeTravelCost);
    double capacity = fleet.getRideCapacity();
    if ((fleet.hasRideCapacity() || !scaling)
        && update("ride_capacity", capacity, fleet::setRideCapacity)
        && fleet.hasSeats()) {
      inProportion(fleet.getSeats(), capacity, change.getRideCapacity()).ifPresent(fleet::setSeats);
    }
    changeFares(fleet);
  }

  /**
   * A fare for everyone leaves a fleet bargaining. Scaling fares scales a rate, as it does a km's.
   */
  private void changeFares(OnDemandOperator.Builder fleet) {
    boolean sets =
        !scaling && (change.hasOperator() || fleet.hasPostedFare() || fleet.hasPostedRate());
    if (sets || fleet.hasPostedFare()) {
      update("posted_fare", fleet.getPostedFare(), fleet::setPostedFare);
    }
    for (Ride.Builder ride : fleet.getRidesBuilderList()) {
      if (scaling && ride.hasPostedFare()) {
        update("posted_fare", ride.getPostedFare(), ride::setPostedFare);
      } else if (!scaling && change.hasPostedRate()) {
        ride.clearPostedFare();
      }
    }
    if (sets || fleet.hasPostedRate()) {
      update("posted_rate", fleet.getPostedRate(), fleet::setPostedRate);
    }
    if (scaling && fleet.hasPostedRate()) {
      update("posted_fare", fleet.getPostedRate(), fleet::setPostedRate);
    }
  }

  /** A pinned size follows a scaling, and gives way to a list that lacks it. */
  private void changeSizes(OnDemandOperator.Builder fleet, Scenario.Builder scenario) {
    if (!change.hasFleetSize() && change.getFleetSizesCount() == 0) {
      return;
    }
    applied.addAll(List.of("fleet_size", "fleet_sizes"));
    double size = change.getFleetSize();
    List<Double> sizes =
        scaling
            ? fleet.getFleetSizesList().stream().map(old -> Decimals.times(old, size)).toList()
            : change.hasFleetSize() ? List.of(size) : change.getFleetSizesList();
    changeSizeToday(fleet, sizes, scenario);
    fleet.clearFleetSizes().addAllFleetSizes(sizes);
    for (Pin.Builder pin : scenario.getPinsBuilderList()) {
      if (!pin.hasFleetSize() || !pin.getOperator().equals(fleet.getId())) {
        continue;
      }
      if (scaling) {
        pin.setFleetSize(Decimals.times(pin.getFleetSize(), size));
      } else if (!sizes.contains(pin.getFleetSize())) {
        String complaint =
            "Operator %s is no longer pinned at fleet size %s."
                .formatted(quote(fleet.getId()), number(pin.getFleetSize()));
        step.report(Kind.SIDE_EFFECT, "", complaint, "Pin one of its new sizes if you need to.");
        pin.clearFleetSize();
      }
    }
    PinEdits.dropEmpty(scenario);
  }

  /** Today's size follows a scaling, and otherwise moves to the nearest of the new sizes. */
  private void changeSizeToday(
      OnDemandOperator.Builder fleet, List<Double> sizes, Scenario.Builder scenario) {
    for (Pin.Builder pin : scenario.getTodayBuilderList()) {
      if (pin.getOperator().equals(fleet.getId())
          && !pin.getClosed()
          && (pin.hasFleetSize() || fleet.getFleetSizesCount() == 1)) {
        double old = pin.hasFleetSize() ? pin.getFleetSize() : fleet.getFleetSizes(0);
        double wanted = scaling ? old * change.getFleetSize() : old;
        pin.setFleetSize(
            Collections.min(sizes, Comparator.comparingDouble(size -> Math.abs(size - wanted))));
      }
    }
  }

  /** Whether the edit gives the quantity. */
  private boolean update(String quantity, double old, DoubleConsumer setter) {
    double value = old;
    boolean updated = false;
    for (String name : COSTS.contains(quantity) ? List.of(quantity, "costs") : List.of(quantity)) {
      FieldDescriptor field = SupplyChange.getDescriptor().findFieldByName(name);
      if (change.hasField(field) && change.getField(field) instanceof Double given) {
        value = scaling ? Decimals.times(value, given) : given;
        setter.accept(value);
        applied.add(name);
        updated = true;
      }
    }
    return updated;
  }
}
