package io.maas.network.fleets;

import io.maas.model.Clock;
import io.maas.model.Rounding;
import io.maas.model.StudyWindow;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import io.maas.v1.Study;
import io.maas.v1.WaitCost;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Makes an on-demand operator of its rides' minutes, its vehicles and its price. */
public final class FleetBuilder {
  /** The usual fleets, over one that would carry all trips at its zones singly and never idle. */
  private static final double[] FLEET_SHARES = {0.02, 0.06, 0.2, 0.6};

  private static final MathContext FLEET_DIGITS = new MathContext(2);

  private final OnDemandOperator.Builder fleet = OnDemandOperator.newBuilder();
  private final Clock clock;
  private final double hours;
  private final double penalty;

  /** Each of its rides holds the study's transfer penalty. */
  public FleetBuilder(String id, Study study) {
    this(id, study, new Clock(study).boardingCost());
  }

  /** Each of its rides costs {@code penalty} beside its minutes. */
  public FleetBuilder(String id, Study study, double penalty) {
    clock = new Clock(study);
    hours = StudyWindow.hours(study);
    this.penalty = penalty;
    fleet.setId(id);
  }

  public void addZone(String node, double openingCost) {
    fleet.addZonesBuilder().setNode(node).setOpeningCost(openingCost);
  }

  public void addRide(String from, String to, double minutes, double km) {
    fleet
        .addRidesBuilder()
        .setFromNode(from)
        .setToNode(to)
        .setTravelCost(Rounding.round(clock.ridingCost(minutes) + penalty))
        .setLength(Rounding.round(km))
        .setMinutes(Rounding.round(minutes));
  }

  public int rideCount() {
    return fleet.getRidesCount();
  }

  /** Of the trips between its zones, or of its rides if there are none. */
  public double meanMinutes(ToDoubleBiFunction<String, String> trips) {
    double count = 0;
    double minutes = 0;
    for (Ride ride : fleet.getRidesList()) {
      double own = trips.applyAsDouble(ride.getFromNode(), ride.getToNode());
      count += own;
      minutes += own * ride.getMinutes();
    }
    return count > 0 ? minutes / count : meanRide();
  }

  private double meanRide() {
    return fleet.getRidesList().stream().mapToDouble(Ride::getMinutes).average().orElse(0);
  }

  /** From small to large, for so many trips at its zones. */
  public List<Double> usualSizes(double trips) {
    double all = trips * meanRide() / 60 / hours;
    return Arrays.stream(FLEET_SHARES)
        .mapToObj(
            share ->
                Math.max(1, Math.rint(new BigDecimal(share * all, FLEET_DIGITS).doubleValue())))
        .distinct()
        .toList();
  }

  /** A wait costs {@code waitCost} * a zone's boardings / the fleet's size. */
  public void setVehicles(List<Double> sizes, double costPerHour, double seats, double waitCost) {
    fleet
        .addAllFleetSizes(sizes)
        .setVehicleCost(Rounding.round(costPerHour * hours))
        .setSeats(seats)
        .setWaitCost(WaitCost.newBuilder().setCoefficient(waitCost).setFleetExponent(-1));
  }

  /**
   * Lets the fleet fill, and returns the riders that one vehicle can carry. Capacity is counted in
   * travel cost, so it is the cost of as many mean rides as the seats have time for.
   */
  public double setCapacity(double emptyShare, double meanMinutes) {
    double riders = fleet.getSeats() * 60 * hours * (1 - emptyShare) / meanMinutes;
    fleet.setRideCapacity(Rounding.round(riders * (clock.ridingCost(meanMinutes) + penalty)));
    return riders;
  }

  /**
   * A rate also charges for the penalty in a ride's cost, which the boarding fare takes back. Where
   * that is too low, each ride has its own fare.
   */
  public void post(Price price) {
    double rate = price.perMinute() / clock.minuteCost();
    double boarding = Rounding.round(price.boarding() - rate * penalty);
    boolean byRate = boarding >= 0;
    fleet
        .setPostedFare(byRate ? Math.abs(boarding) : price.boarding())
        .setPostedRate(byRate ? rate : 0);
    for (Ride.Builder ride : fleet.getRidesBuilderList()) {
      double own =
          price.further().applyAsDouble(ride.getMinutes(), ride.getLength())
              + (byRate ? 0 : price.perMinute() * ride.getMinutes());
      if (own > 0) {
        ride.setPostedFare(Rounding.round(own));
      }
    }
  }

  public void setRideCost(double coefficient, double fleetExponent) {
    fleet.getRideCostBuilder().setCoefficient(coefficient).setFleetExponent(fleetExponent);
  }

  public OnDemandOperator build() {
    return fleet.build();
  }
}
