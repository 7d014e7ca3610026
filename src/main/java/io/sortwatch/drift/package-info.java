/** The baseline and alert state of one series. */
@NullMarked
package io.sortwatch.drift;

import org.jspecify.annotations.NullMarked;
