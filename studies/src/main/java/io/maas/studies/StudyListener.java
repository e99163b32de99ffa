package io.maas.studies;

import io.maas.network.edits.EditsFile;
import org.apiguardian.api.API;

/** Hears how a study goes, on the thread that runs it. */
@API(status = API.Status.MAINTAINED)
public interface StudyListener {
  StudyListener NONE = new StudyListener() {};

  /** A sentence on what is being done, or one that starts with "warning: ". */
  default void notice(String text) {}

  /** A calibration is at this step, and about this share of its work is done. */
  default void progressed(String step, double done) {
    notice(step);
  }

  /** Edits were made to the base, for the step of this index. They may have warnings. */
  default void edited(int index, EditsFile.Edited edited) {}

  /** In order. Whatever stops the study later, the steps so far are good. */
  default void solved(Step step) {}
}
