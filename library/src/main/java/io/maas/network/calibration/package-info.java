/** Calibration as release 0.1.0 offered it. New programs call {@link io.maas.Import#calibrate}. */
@NullMarked
package io.maas.network.calibration;

import org.jspecify.annotations.NullMarked;
