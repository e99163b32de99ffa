/** Runs a solve, here or on a cluster, as its options say. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.solving;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
