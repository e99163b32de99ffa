/** A result as people look at it: the report page, and GeoJSON for GIS tools. */
@NullMarked
package io.maas.cli.picture;

import org.jspecify.annotations.NullMarked;
