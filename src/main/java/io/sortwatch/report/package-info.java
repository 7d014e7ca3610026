/** The published records and their JSON serdes. */
@NullMarked
package io.sortwatch.report;

import org.jspecify.annotations.NullMarked;
