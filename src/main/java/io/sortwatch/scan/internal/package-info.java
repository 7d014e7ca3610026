/**
 * {@code sortwatch scan}: one bounded pass over a topic or a file.
 *
 * <p>Start with {@link TopicScan}. Each package below uses only those before it: {@code source}
 * reads, {@code discovery} chooses the checks, {@code checks} runs them, {@code findings} names the
 * causes, and {@code report} shows them.
 */
@NullMarked
package io.sortwatch.scan.internal;

import org.jspecify.annotations.NullMarked;
