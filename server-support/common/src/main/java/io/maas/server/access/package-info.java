/** Decides who may call, and as which tenant. */
@NullMarked
package io.maas.server.access;

import org.jspecify.annotations.NullMarked;
