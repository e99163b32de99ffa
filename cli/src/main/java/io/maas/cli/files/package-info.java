/** Reads the files that a command names, and writes those of --out. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.files;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
