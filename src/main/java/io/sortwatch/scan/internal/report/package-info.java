/**
 * What a scan found, and its three forms. {@link ScanReport} holds it and {@link Verdict} sums it
 * up. {@link ScanText} is for a terminal, {@link ScanJson} for programs and {@link ScanPage} for a
 * ticket. The terminal and the page share the lines of {@code ReportLines}.
 */
@NullMarked
package io.sortwatch.scan.internal.report;

import org.jspecify.annotations.NullMarked;
