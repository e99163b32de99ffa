/** Results, progress and problems as text for people. */
@NullMarked
package io.maas.cli.report;

import org.jspecify.annotations.NullMarked;
