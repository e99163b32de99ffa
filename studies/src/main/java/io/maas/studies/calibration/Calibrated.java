package io.maas.studies.calibration;

import io.maas.v1.CalibrationResult;
import io.maas.v1.Scenario;
import org.apiguardian.api.API;

/** The scenario that the fitted settings give, and how well it meets what was observed. */
@API(status = API.Status.MAINTAINED)
public record Calibrated(Scenario scenario, CalibrationResult result) {}
