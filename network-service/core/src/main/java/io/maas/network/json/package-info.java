/** The proto3 JSON form of the contract's messages, read strictly and written for people. */
@NullMarked
package io.maas.network.json;

import org.jspecify.annotations.NullMarked;
