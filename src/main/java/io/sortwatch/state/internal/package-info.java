/**
 * How state becomes bytes. Not API.
 *
 * <p>{@link StateWriter} describes the encoding and how an entry grows, and {@link StateReader}
 * reads it. {@link MonitorStore} keeps such entries in any {@link ByteStore}.
 */
@NullMarked
package io.sortwatch.state.internal;

import org.jspecify.annotations.NullMarked;
