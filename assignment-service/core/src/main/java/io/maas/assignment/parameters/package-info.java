/** The tuning parameters of the assignment service. No value can make a bound invalid. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.parameters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
