package io.maas.pricing.verify.market;

import java.util.Map;

/**
 * An on-demand operator at one fleet size.
 *
 * @param vehicleCost of the whole fleet
 * @param capacity the travel cost that the whole fleet can carry; infinite if unlimited
 * @param rideFares each ride's own posted fare, by the index of its arc
 * @param access the access arc of each zone, by node id; the zone's egress arc is the next arc
 */
record Layer(
    double fleetSize,
    double waitScale,
    double flowExponent,
    double rideCost,
    double vehicleCost,
    double capacity,
    double postedFare,
    double postedRate,
    Map<Integer, Double> rideFares,
    Map<String, Integer> access) {}
