/** The branch and bound search, shared by the command line and the cluster. */
@NullMarked
package io.maas.orchestrator;

import org.jspecify.annotations.NullMarked;
