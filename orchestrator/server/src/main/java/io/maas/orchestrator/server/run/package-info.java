/** Takes jobs from the store and runs their searches. */
@NullMarked
package io.maas.orchestrator.server.run;

import org.jspecify.annotations.NullMarked;
