/** The entry point of benchmarks/run, and what its commands share. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.benchmarks;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
