/** What every command needs of its process: arguments, streams, signals and output files. */
@NullMarked
package io.maas.cli.terminal;

import org.jspecify.annotations.NullMarked;
