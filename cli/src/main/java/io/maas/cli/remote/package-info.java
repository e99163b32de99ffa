/** A client of the cluster. The only package of the command line that knows gRPC. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.remote;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
