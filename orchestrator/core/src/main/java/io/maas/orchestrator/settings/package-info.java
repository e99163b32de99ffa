/** What steers a search: the caller's options, and the tuning parameters. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.orchestrator.settings;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
