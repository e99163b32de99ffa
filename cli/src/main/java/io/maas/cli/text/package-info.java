/** Results, problems and progress as text for the terminal. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.cli.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
