/** What every command needs of its process: streams, signals and the log. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.terminal;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
