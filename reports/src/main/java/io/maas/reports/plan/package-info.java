/**
 * A result in a planner's terms: routes, stops, fleets and zones, against today or another case.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
