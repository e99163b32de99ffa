package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import io.maas.network.input.FieldPaths;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.RideCost;
import io.maas.v1.WaitCost;
import io.maas.v1.Zone;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Validates one on-demand operator. */
final class OperatorValidator {
  private final Row row;
  private final OnDemandOperator operator;
  private final Map<String, Row> zones = new HashMap<>();

  private OperatorValidator(Row row, OnDemandOperator operator) {
    this.row = row;
    this.operator = operator;
  }

  /** {@code demand} is that of the whole market: the most that could board at one zone. */
  static void validate(Row row, OnDemandOperator operator, double demand) {
    OperatorValidator validator = new OperatorValidator(row, operator);
    List<Double> sizes = validator.soundFleetSizes();
    validator.checkWaitCost(sizes, demand);
    validator.checkRideCost(sizes);
    validator.checkCapacity();
    validator.checkPostedFares();
    validator.checkZones();
    validator.checkSourceOfRides();
    validator.checkRides();
  }

  private List<Double> soundFleetSizes() {
    if (operator.getFleetSizesCount() == 0) {
      row.report(Kind.MISSING, "fleet_sizes", "", "it has no fleetSizes.", "Give at least one.");
    }
    Set<Double> seen = new HashSet<>();
    List<Double> sizes = new ArrayList<>();
    for (int k = 0; k < operator.getFleetSizesCount(); k++) {
      double size = operator.getFleetSizes(k);
      String field = "fleet_sizes[" + k + "]";
      if (!row.requirePositive(
          field, size, "Give a positive size; not running is always a choice.")) {
        continue;
      }
      if (seen.add(size)) {
        sizes.add(size);
      } else {
        String complaint = "fleet size " + number(size) + " is listed twice.";
        row.report(Kind.REPEATED, field, number(size), complaint, "Keep one.");
      }
    }
    return sizes;
  }

  private void checkWaitCost(List<Double> sizes, double demand) {
    WaitCost cost = operator.getWaitCost();
    Row part = row.part("wait_cost");
    double exponent = cost.hasFlowExponent() ? cost.getFlowExponent() : 1;
    boolean sound = part.requireAmount("coefficient", cost.getCoefficient());
    sound &= part.requireFinite("fleet_exponent", cost.getFleetExponent());
    sound &=
        part.requirePositive(
            "flow_exponent", exponent, "Give a positive number, or leave it out for 1.");
    if (sound
        && checkScale(part, cost.getCoefficient(), cost.getFleetExponent(), sizes)
        && !Double.isFinite(Limits.AMOUNT * Math.pow(demand + 1, exponent + 1))) {
      part.report(
          Kind.OUT_OF_RANGE,
          "flow_exponent",
          number(exponent),
          "with a flowExponent of %s, the wait of %s travelers is too large to compute."
              .formatted(number(exponent), number(demand)),
          "Lower the exponent, or count demand in a larger unit.");
    }
  }

  private void checkRideCost(List<Double> sizes) {
    RideCost cost = operator.getRideCost();
    Row part = row.part("ride_cost");
    boolean sound = part.requireAmount("coefficient", cost.getCoefficient());
    sound &= part.requireFinite("fleet_exponent", cost.getFleetExponent());
    if (sound) {
      checkScale(part, cost.getCoefficient(), cost.getFleetExponent(), sizes);
    }
  }

  /** Whether coefficient * fleet ^ exponent is an amount at every size. */
  private static boolean checkScale(
      Row part, double coefficient, double exponent, List<Double> sizes) {
    for (double size : sizes) {
      double scale = coefficient * Math.pow(size, exponent);
      if (Double.isNaN(scale) || scale > Limits.AMOUNT) {
        part.report(
            Kind.OUT_OF_RANGE,
            "fleet_exponent",
            number(exponent),
            "%s is %s * %s ^ %s, which is too large to compute with."
                .formatted(
                    FieldPaths.inJson(part.field()),
                    number(coefficient),
                    number(size),
                    number(exponent)),
            "Bring fleetExponent nearer to 0, or count fleets in another unit.");
        return false;
      }
    }
    return true;
  }

  private void checkCapacity() {
    double capacity = operator.getRideCapacity();
    String fix = "Give a positive number, or leave it out for a fleet that is never full.";
    if (operator.hasRideCapacity() && row.requirePositive("ride_capacity", capacity, fix)) {
      row.requireAmount("ride_capacity", capacity);
    }
  }

  private void checkPostedFares() {
    row.requireAmount("posted_fare", operator.getPostedFare());
    row.requireAmount("posted_rate", operator.getPostedRate());
    double cost = operator.getRideCost().getCoefficient();
    if ((operator.hasPostedFare() || operator.hasPostedRate()) && cost > 0) {
      row.part("ride_cost")
          .report(
              Kind.CONFLICT,
              "coefficient",
              number(cost),
              "it posts its fares, and has a rideCost of " + number(cost) + ".",
              "Such a fleet pays for vehicles and zones: move the rideCost into vehicleCost, or leave out postedFare and postedRate.");
    }
  }

  private void checkZones() {
    for (int i = 0; i < operator.getZonesCount(); i++) {
      Zone zone = operator.getZones(i);
      Row entry = row.entry("zones", i, "zone", zone.getNode());
      entry.requireUniqueId("node", zones, "List each zone once.");
      entry.requireAmount("opening_cost", zone.getOpeningCost());
    }
    if (operator.getZonesCount() < 2) {
      String count = number(operator.getZonesCount());
      row.report(
          Kind.NO_EFFECT, "zones", count, "it can carry nobody.", "Give it two zones or more.");
    }
  }

  private void checkSourceOfRides() {
    double factor = operator.getRideTimeFactor();
    row.requireAmount("ride_time_factor", factor);
    if (operator.hasRideTimeFactor() && operator.getRidesCount() > 0) {
      row.report(
          Kind.CONFLICT,
          "ride_time_factor",
          number(factor),
          "it has both rides and a rideTimeFactor of " + number(factor) + ".",
          "Keep one of them.");
    } else if (!operator.hasRideTimeFactor()
        && operator.getRidesCount() == 0
        && operator.getZonesCount() > 1
        && !row.log().isUnread(row.part("ride_time_factor").path())) {
      row.report(
          Kind.MISSING,
          "rides",
          "",
          "it has neither rides nor a rideTimeFactor.",
          "List its rides, or give a factor on the shortest path's cost.");
    }
  }

  private void checkRides() {
    boolean zonesAreKnown =
        zones.size() == operator.getZonesCount() && !row.log().isUnread(row.part("zones").path());
    Set<List<String>> pairs = new HashSet<>();
    for (int i = 0; i < operator.getRidesCount(); i++) {
      Ride ride = operator.getRides(i);
      Row entry = row.entry("rides", i, "ride", "");
      String from = ride.getFromNode();
      String to = ride.getToNode();
      boolean hasEnds = checkEnd(entry, "from_node", from, zonesAreKnown);
      hasEnds &= checkEnd(entry, "to_node", to, zonesAreKnown);
      entry.requireAmount("travel_cost", ride.getTravelCost());
      entry.requireAmount("length", ride.getLength());
      entry.requireAmount("minutes", ride.getMinutes());
      entry.requireAmount("posted_fare", ride.getPostedFare());
      if (ride.hasPostedFare() && !operator.hasPostedFare() && !operator.hasPostedRate()) {
        entry.report(
            Kind.CONFLICT,
            "posted_fare",
            number(ride.getPostedFare()),
            "it has a postedFare, but its operator's fares are bargained.",
            "Give the operator a postedFare too, which may be 0.");
      }
      if (hasEnds && !pairs.add(List.of(from, to))) {
        String complaint =
            "the ride from " + quote(from) + " to " + quote(to) + " is listed twice.";
        entry.report(Kind.REPEATED, "", to, complaint, "Keep the cheaper one.");
      } else if (hasEnds && from.equals(to)) {
        String complaint = "it starts and ends at " + quote(to) + ", so no path uses it.";
        entry.report(Kind.NO_EFFECT, "to_node", to, complaint, "Check its ends.");
      }
    }
  }

  private boolean checkEnd(Row ride, String field, String node, boolean zonesAreKnown) {
    if (!ride.require(field, node, "Name one of the operator's zones.")) {
      return false;
    }
    if (zonesAreKnown && !zones.containsKey(node)) {
      ride.report(
          Kind.UNKNOWN_NODE,
          field,
          node,
          FieldPaths.inJson(field) + " " + quote(node) + " is not a zone of this operator.",
          "Correct it, or add it to the operator's zones.");
    }
    return true;
  }
}
