/** The one reader and writer of CSV, for tables as people and spreadsheets save them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.csv;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
