/** The values that every core shares: the expanded network, designs and flows. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
