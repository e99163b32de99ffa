/** The relaxation of section 4.1 of the paper: the reference that ours is measured against. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.assignment.paper;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
