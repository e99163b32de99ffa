/** The command line: its commands, and the four cores wired into one process. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
