package io.maas.pricing;

/** A column of an LP. */
record Column(double cost, double lower, double upper) {}
