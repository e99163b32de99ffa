/** Linear programs, and the solver behind them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.model.lp;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
