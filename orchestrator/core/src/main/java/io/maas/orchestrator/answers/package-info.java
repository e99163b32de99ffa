/** Priced answers: the best so far, and the moves that may lower their objective. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.answers;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
