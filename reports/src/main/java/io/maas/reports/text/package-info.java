/** Wording that the pages and the terminal share. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
