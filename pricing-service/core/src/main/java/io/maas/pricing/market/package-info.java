/** A matching under its rules, before any fare is set. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.market;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
