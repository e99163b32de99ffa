/** The exact flows and capacity prices of one design. */
@NullMarked
package io.maas.assignment.flows;

import org.jspecify.annotations.NullMarked;
