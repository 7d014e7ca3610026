/**
 * Connects the command line to the other packages.
 *
 * <p>Flags become objects here, and results are printed. Read {@code Main}, then {@code RunCommand}
 * and its {@code MonitorOptions}. Each class named {@code ...Options} or {@code ...Option} is a
 * group of flags. {@code ConfigSources} gives them defaults from the environment and the file.
 */
@NullMarked
package io.sortwatch.cli;

import org.jspecify.annotations.NullMarked;
