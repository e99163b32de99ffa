/** Fits an import's settings to what is observed today. */
@NullMarked
package io.maas.studies.calibration;

import org.jspecify.annotations.NullMarked;
