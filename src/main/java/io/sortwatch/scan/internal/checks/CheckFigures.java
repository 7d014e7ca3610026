package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.discovery.Check;
import org.jspecify.annotations.Nullable;

/**
 * The sums over one check's windows.
 *
 * @param inversions null if there was no room to count them
 */
public record CheckFigures(Check check, long n, @Nullable Long inversions, long stale) {}
