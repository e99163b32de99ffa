/** Turns a list of sold trips into what each operator and the platform is owed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.studies.settlement;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
