/** A client of the cluster. The only package of the command line that knows gRPC. */
@NullMarked
package io.maas.cli.remote;

import org.jspecify.annotations.NullMarked;
