/** How the verifier measures and names an error. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.pricing.verify.errors;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
