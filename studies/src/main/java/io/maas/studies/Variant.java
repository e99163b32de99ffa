package io.maas.studies;

import io.maas.network.edits.EditsFile;

/** Edits to a base, and what a comparison calls the outcome if its name does not tell it apart. */
public record Variant(String label, EditsFile edits) {}
