package io.maas.network.calibration;

import java.util.Map;

/**
 * Who rides today's lines in a solve. Travelers who only walk are no riders.
 *
 * @param boardings by line
 * @param fullLinks how many links have a price for crowding
 */
public record Ridership(
    double riders, double revenue, Map<String, Double> boardings, long fullLinks) {}
