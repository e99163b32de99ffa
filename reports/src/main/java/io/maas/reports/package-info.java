/** The files that show a result, as text that a command may write or a server may send. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.reports;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
