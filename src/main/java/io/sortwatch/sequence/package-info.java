/**
 * Accounts for each number of a counter, as new, duplicate, lost or restarted. It knows no Kafka.
 *
 * <p>Read {@link SequenceTracker} first. An <em>epoch</em> is a counter's run from one restart to
 * the next: {@code CounterEpoch} holds one, and {@code RestartCandidate} decides when another
 * begins.
 */
@NullMarked
package io.sortwatch.sequence;

import org.jspecify.annotations.NullMarked;
