/**
 * Assignment by optimal strategies: how travelers use a fixed design that may have common lines.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.strategy;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
