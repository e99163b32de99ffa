/** What a user asks for, built once for every front end: see {@link io.maas.studies.Studies}. */
@NullMarked
package io.maas.studies;

import org.jspecify.annotations.NullMarked;
