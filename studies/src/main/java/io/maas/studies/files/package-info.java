/** The files of a result or a study, and how they reach the disk. */
@API(status = API.Status.INTERNAL)
@NullMarked
package io.maas.studies.files;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
