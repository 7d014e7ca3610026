/** Commands, configuration and wiring. */
@NullMarked
package io.sortwatch.cli;

import org.jspecify.annotations.NullMarked;
