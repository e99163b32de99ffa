/** The network service: validates scenarios, and stores them by content hash. */
@NullMarked
package io.maas.network.server;

import org.jspecify.annotations.NullMarked;
