/** One result as report.html and as GeoJSON. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.report;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
