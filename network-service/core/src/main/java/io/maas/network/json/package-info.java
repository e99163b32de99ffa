/** The proto3 JSON form of the contract's messages, read strictly and written for people. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.network.json;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
