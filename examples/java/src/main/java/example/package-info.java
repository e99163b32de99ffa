/** Uses maas as a library. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
