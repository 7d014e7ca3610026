/**
 * Tells duplicates, loss and restarts apart in values that count up by one. Knows no Kafka.
 *
 * <ul>
 *   <li>The API: {@code SequenceTracker} (read it first), {@code SequenceFigures} and {@code
 *       SequenceListener}.
 *   <li>What a counter has sent since it began: {@code CounterEpoch}, with its {@code Holes}.
 *   <li>Whether it began again: {@code RestartCandidate}, {@code ResentStretch}, and {@code
 *       PreviousEpoch} for stragglers.
 *   <li>One window's sums: {@code WindowLedger}.
 *   <li>Arithmetic that wraps: {@code NumberLine}. The stored form: {@code Varints}.
 * </ul>
 */
@NullMarked
package io.sortwatch.sequence;

import org.jspecify.annotations.NullMarked;
