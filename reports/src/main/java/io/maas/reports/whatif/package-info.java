/** Several results at once: side by side, or along a sweep, in the terminal and as pages. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports.whatif;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
