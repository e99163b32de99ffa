package io.maas.model;

/** A group of the scenario, with its nodes numbered and its opt-out cost filled in. */
public record TravelerGroup(
    int index,
    String id,
    int origin,
    int destination,
    double demand,
    double utility,
    double optOutCost) {}
