/** The first-order method that moves shares, openness and multipliers over the pooled paths. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.strong.primaldual;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
