/** The values that every core shares: the expanded network, designs and flows. */
@NullMarked
package io.maas.model;

import org.jspecify.annotations.NullMarked;
