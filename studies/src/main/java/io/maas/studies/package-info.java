/** What a user asks for, built once for every front end: see {@link io.maas.studies.Studies}. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.studies;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
