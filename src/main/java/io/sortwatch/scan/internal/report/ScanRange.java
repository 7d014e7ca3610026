package io.sortwatch.scan.internal.report;

import io.sortwatch.scan.internal.source.Coverage;
import org.jspecify.annotations.Nullable;

/**
 * What was read.
 *
 * @param stoppedBecause a sentence if the scan is partial, and otherwise null
 */
public record ScanRange(
    String name,
    boolean isFile,
    int partitions,
    long records,
    Coverage coverage,
    @Nullable String stoppedBecause) {}
