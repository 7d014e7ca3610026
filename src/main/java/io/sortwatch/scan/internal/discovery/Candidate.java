package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;

/**
 * Something that mostly rises in the sample.
 *
 * @param value as {@code --value} takes it
 * @param scale the {@code --scale} that it needs, or 0
 * @param wrapBits the {@code --wrap-bits} that it needs, or 0
 * @param staleShare the share of its sampled values that came after a larger one
 */
public record Candidate(
    String value, String groupBy, ValueKind kind, int scale, int wrapBits, double staleShare) {}
