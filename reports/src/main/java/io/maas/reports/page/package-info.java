/** Assembles HTML pages that are one file each. Their sources are the resources of this package. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.page;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
