package io.maas.studies.calibration;

import io.maas.v1.CalibrationResult;
import io.maas.v1.Scenario;

/** The scenario that the fitted settings give, and how well it meets what was observed. */
public record Calibrated(Scenario scenario, CalibrationResult result) {}
