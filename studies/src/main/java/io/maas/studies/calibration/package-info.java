/** Fits an import's settings to what is observed today. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.studies.calibration;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
