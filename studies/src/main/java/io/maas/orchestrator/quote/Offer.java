package io.maas.orchestrator.quote;

import io.maas.v1.Expectation;
import io.maas.v1.Itinerary;
import java.util.List;
import java.util.Optional;

/**
 * The ways for a trip, before they are led to its points and their amounts are rounded.
 *
 * @param ways the one to take first
 * @param group whose ways they are; empty outside the matching
 */
record Offer(
    Spot origin,
    Spot destination,
    List<Itinerary> ways,
    Optional<Expectation> expected,
    String group) {}
