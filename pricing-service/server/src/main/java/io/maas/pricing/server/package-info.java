/** The pricing service: stable outcomes, the least subsidy, and verifying a result. */
@NullMarked
package io.maas.pricing.server;

import org.jspecify.annotations.NullMarked;
