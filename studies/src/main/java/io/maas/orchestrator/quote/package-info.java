/** Gives a traveler's itineraries and fares from a published result. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.quote;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
