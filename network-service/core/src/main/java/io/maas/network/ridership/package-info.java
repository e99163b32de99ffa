/** What an import and a calibration must agree on about today's riders. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.ridership;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
