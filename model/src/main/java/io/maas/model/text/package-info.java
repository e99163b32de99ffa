/** Numbers as text for people. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
