/** The stability conditions as a linear program, and the search for the rows that it lacks. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.stability;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
