/** Decides who may call, and as which tenant. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.server.access;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
