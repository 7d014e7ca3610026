/**
 * Decides when a series' disorder fires an alert. It knows no Kafka and no clock.
 *
 * <p>Read {@link Drift} first, then {@code RiseDetector} and {@code Baseline}.
 *
 * <p>A gain quoted beside a constant compares the rule with and without it, on the simulated series
 * used for tuning. The tests and the manual report on other seeds and curves.
 */
@NullMarked
package io.sortwatch.drift;

import org.jspecify.annotations.NullMarked;
