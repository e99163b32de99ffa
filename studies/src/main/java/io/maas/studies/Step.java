package io.maas.studies;

import io.maas.reports.plan.Change;
import io.maas.reports.whatif.Case;
import io.maas.v1.Edits;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * One solved case of a comparison, or one value of a sweep.
 *
 * @param index from 0; a comparison's first step is its base, which has no edits
 * @param label the value, or the case's name
 */
@API(status = API.Status.MAINTAINED)
public record Step(int index, String label, Edits edits, Change change) {
  /** As a comparison takes it. */
  public Case asCase() {
    return new Case(label, change.plan().result(), Optional.of(change.plan()));
  }
}
