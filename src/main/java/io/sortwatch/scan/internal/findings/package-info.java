/**
 * Weighs the faults that the checks found, so that one cause makes one {@link Finding}.
 *
 * <p>Start with {@link TopicFindings}. Each kind of finding is one {@code FindingRule}, which
 * counts its faults in a {@code Tally} and says what they show.
 */
@NullMarked
package io.sortwatch.scan.internal.findings;

import org.jspecify.annotations.NullMarked;
