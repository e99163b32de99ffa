/** The command line: its commands, and the four cores wired into one process. */
@NullMarked
package io.maas.cli;

import org.jspecify.annotations.NullMarked;
