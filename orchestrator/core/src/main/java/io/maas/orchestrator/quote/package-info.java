/** Looks up a traveler's itineraries and fares in a published result. */
@NullMarked
package io.maas.orchestrator.quote;

import org.jspecify.annotations.NullMarked;
