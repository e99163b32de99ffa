/** The exact flows and capacity prices of one design. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.flows;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
