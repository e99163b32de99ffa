/** Scenarios as servers name, check and fetch them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.scenarios;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
