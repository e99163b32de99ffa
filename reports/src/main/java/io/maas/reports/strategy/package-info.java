/** How the travelers of a result choose their way, as reports and quotes both read it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.strategy;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
