/** Linear programs, and the solver behind them. */
@NullMarked
package io.maas.model.lp;

import org.jspecify.annotations.NullMarked;
