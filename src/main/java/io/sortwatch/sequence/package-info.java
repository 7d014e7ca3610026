/** Tells duplicates, loss and restarts apart in values that count up by one. Knows no Kafka. */
@NullMarked
package io.sortwatch.sequence;

import org.jspecify.annotations.NullMarked;
