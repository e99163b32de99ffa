/** Gives a traveler's itineraries and fares from a published result. */
@NullMarked
package io.maas.orchestrator.quote;

import org.jspecify.annotations.NullMarked;
