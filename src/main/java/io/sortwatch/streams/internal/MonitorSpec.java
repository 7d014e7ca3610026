package io.sortwatch.streams.internal;

import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One of the monitors that share a processor.
 *
 * @param name null for the unnamed monitor
 * @param reads tells whether it measures a topic
 */
public record MonitorSpec(
    @Nullable String name, Predicate<String> reads, Selection selection, Settings settings) {}
