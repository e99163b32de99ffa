package io.maas.studies.calibration;

import io.maas.v1.CalibrationImport;
import io.maas.v1.CalibrationRequest;
import java.util.List;
import org.apiguardian.api.API;

/** Imports for a calibration, which thus needs no reader of feeds itself. */
@FunctionalInterface
@API(status = API.Status.MAINTAINED)
public interface CalibrationImporter {
  /**
   * Imports the request's files.
   *
   * @param fitted settings as {@code key=value}, which win over the request's. None asks for the
   *     import to start from, with the user's settings and the counts.
   */
  CalibrationImport run(CalibrationRequest request, List<String> fitted);
}
