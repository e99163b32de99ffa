/** Keeps a plan's design and published fares under other demand or costs. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.studies.hold;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
