/** The branch and bound search, shared by the command line and the cluster. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
