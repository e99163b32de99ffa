/** The files of a result or a study, and how they reach the disk. */
@NullMarked
package io.maas.studies.files;

import org.jspecify.annotations.NullMarked;
