package io.maas.network.demand;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.TntpText;
import java.util.function.Predicate;

/** Tells which form a file of trips has, and reads it. */
final class TripFiles {
  private final Draft draft;
  private final Connectors places;
  private final Assumptions assumptions;
  private final long spareBytes;
  private final Issues issues;
  private final Predicate<String> isPlace;

  TripFiles(
      Draft draft, Connectors places, Assumptions assumptions, long spareBytes, Issues issues) {
    this.draft = draft;
    this.places = places;
    this.assumptions = assumptions;
    this.spareBytes = spareBytes;
    this.issues = issues;
    isPlace = TripMatrix.places(draft, issues);
  }

  /** Whether its header or its mark says so. */
  static boolean isPlainlyTrips(InputFile file) {
    return OmxMatrix.recognizes(file)
        || TntpText.holdsTrips(file)
        || (!file.baseName().endsWith("flow.tntp") && TripTable.recognizes(file));
  }

  boolean isMatrix(InputFile file) {
    return BareMatrix.recognizes(file, draft) || TripMatrix.recognizes(file, isPlace);
  }

  /** A file of no known form is one that the user says holds trips. */
  TripRows read(InputFile file) {
    issues.progress("Reading " + file.name());
    if (OmxMatrix.recognizes(file)) {
      return OmxMatrix.read(file, draft, assumptions, spareBytes, issues);
    } else if (TntpText.holdsTrips(file)) {
      return TntpTrips.read(file, issues);
    } else if (TripTable.recognizes(file)) {
      return TripTable.read(file, places, assumptions, issues);
    } else if (BareMatrix.recognizes(file, draft)) {
      return BareMatrix.read(file, draft, issues);
    }
    return TripMatrix.recognizes(file, isPlace)
        ? TripMatrix.read(file, isPlace, issues)
        : TripTable.byPosition(file, assumptions, issues);
  }
}
