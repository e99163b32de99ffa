/** Calibration as release 0.1.0 offered it. New programs call {@link io.maas.Import#calibrate}. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.calibration;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
