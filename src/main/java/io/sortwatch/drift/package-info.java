/**
 * The alert rules, as plain state with no Kafka and no clock. Read {@code Drift} first, then {@code
 * RiseDetector}.
 *
 * <ul>
 *   <li>Settings: {@code AlertRules} and {@code Sensitivity}.
 *   <li>One series' state: {@code Drift} holds both rules, and is the threshold rule itself.
 *   <li>The drift rule: {@code Baseline} forecasts each {@code JudgedWindow}, with {@code
 *       TrafficModel} allowing for its rate. {@code WindowWeight} weighs the window against the
 *       forecast, and {@code RiseDetector} sums the weights, fires and resolves.
 *   <li>Upgrades: {@code FirstReleaseState} reads what 0.1.0 stored.
 * </ul>
 *
 * <p>A gain quoted beside a constant compares the rule with and without it, on the simulated series
 * used for tuning. The tests and {@code docs/alerts.md} report on other seeds and curves.
 */
@NullMarked
package io.sortwatch.drift;

import org.jspecify.annotations.NullMarked;
