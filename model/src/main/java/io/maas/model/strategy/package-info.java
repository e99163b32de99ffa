/**
 * Assignment by optimal strategies: how travelers use a fixed design that may have common lines.
 */
@NullMarked
package io.maas.model.strategy;

import org.jspecify.annotations.NullMarked;
