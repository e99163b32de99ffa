/** The relaxation of section 4.1 of the paper: the reference that ours is measured against. */
@NullMarked
package io.maas.assignment.paper;

import org.jspecify.annotations.NullMarked;
