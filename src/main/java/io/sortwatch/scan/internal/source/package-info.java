/**
 * Reads a bounded range of records, with no group and no writes.
 *
 * <p>A {@link RecordSource} is a {@link TopicSource} or a {@link FileSource}. For a topic, {@code
 * RangePlanner} turns a {@link RangeRequest} into offsets and {@code RangeReader} polls them. Both
 * sources take a {@link Sample} first, and read ahead on a {@code Prefetcher}'s thread.
 */
@NullMarked
package io.sortwatch.scan.internal.source;

import org.jspecify.annotations.NullMarked;
