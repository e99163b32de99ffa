/** One class for each command, and the parsing of its arguments. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.commands;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
