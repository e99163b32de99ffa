package io.maas.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An operator's choice of at most one option: a line's frequency, or a fleet's size. Its services
 * form a grid of options by sites, where a line has one site and a fleet has one for each zone.
 *
 * @param name the id of the line, lone link or on-demand operator
 * @param operator an index into {@link Network#operators()}
 * @param fleetSizes ascending, one for each option; empty for a line
 * @param vehicleCost what each vehicle of a fleet that runs costs
 * @param firstLayer the {@linkplain Network#variableCount() variable} that tells whether a fleet
 *     runs at its first size; {@link Network#NONE} where no cost, limit or capacity depends on that
 * @param rideCapacity the travel cost that each vehicle of a fleet can carry; infinite if unlimited
 */
public record Decision(
    int index,
    String name,
    int operator,
    List<Double> fleetSizes,
    int options,
    int sites,
    int firstService,
    int firstSite,
    double vehicleCost,
    int firstLayer,
    double rideCapacity) {

  /** A decision without a ride capacity. */
  public Decision(
      int index,
      String name,
      int operator,
      List<Double> fleetSizes,
      int options,
      int sites,
      int firstService,
      int firstSite,
      double vehicleCost,
      int firstLayer) {
    this(
        index,
        name,
        operator,
        fleetSizes,
        options,
        sites,
        firstService,
        firstSite,
        vehicleCost,
        firstLayer,
        Double.POSITIVE_INFINITY);
  }

  /** A decision whose costs are those of its services. */
  public Decision(
      int index,
      String name,
      int operator,
      List<Double> fleetSizes,
      int options,
      int sites,
      int firstService,
      int firstSite) {
    this(
        index,
        name,
        operator,
        fleetSizes,
        options,
        sites,
        firstService,
        firstSite,
        0,
        Network.NONE);
  }

  public Decision withLayers(double cost, int first) {
    return withLayers(cost, first, rideCapacity);
  }

  public Decision withLayers(double cost, int first, double capacity) {
    return new Decision(
        index,
        name,
        operator,
        fleetSizes,
        options,
        sites,
        firstService,
        firstSite,
        cost,
        first,
        capacity);
  }

  public boolean hasRideCapacity() {
    return rideCapacity < Double.POSITIVE_INFINITY;
  }

  /** The most that flow times travel cost may sum to over the rides of a fleet's size. */
  public double fleetCapacity(int option) {
    return rideCapacity * fleetSizes.get(option);
  }

  public boolean hasLayers() {
    return firstLayer != Network.NONE;
  }

  /** The variable of a fleet's size, if it {@link #hasLayers}. */
  public int layer(int option) {
    return firstLayer + option;
  }

  /** Its services and layers. */
  public int[] variables() {
    return IntStream.concat(
            IntStream.range(firstService, endService()),
            IntStream.range(firstLayer, firstLayer + (hasLayers() ? options : 0)))
        .toArray();
  }

  /** What the vehicles of an option cost, on top of its services. */
  public double layerCost(int option) {
    return isFleet() ? vehicleCost * fleetSizes.get(option) : 0;
  }

  public boolean isFleet() {
    return !fleetSizes.isEmpty();
  }

  /** The service at an option and at one of this decision's sites, counted from 0. */
  public int service(int option, int site) {
    return firstService + option * sites + site;
  }

  /** One past its last service. */
  public int endService() {
    return firstService + options * sites;
  }
}
