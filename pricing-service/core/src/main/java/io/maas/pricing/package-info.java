/** The least subsidy (L3) and the stable outcomes (L2) of a matching. */
@NullMarked
package io.maas.pricing;

import org.jspecify.annotations.NullMarked;
