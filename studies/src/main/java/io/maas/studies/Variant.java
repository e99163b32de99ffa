package io.maas.studies;

import io.maas.network.edits.EditsFile;
import org.apiguardian.api.API;

/** Edits to a base, and what a comparison calls the outcome if its name does not tell it apart. */
@API(status = API.Status.MAINTAINED)
public record Variant(String label, EditsFile edits) {}
