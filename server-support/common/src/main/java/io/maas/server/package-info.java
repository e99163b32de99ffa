/** What the servers share: who calls, how calls run and fail, and how servers reach each other. */
@NullMarked
package io.maas.server;

import org.jspecify.annotations.NullMarked;
