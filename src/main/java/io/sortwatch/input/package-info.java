/**
 * Turns a record or a file's row into a group, a time and values, or a reason to reject it.
 *
 * <p>Read {@code Selection}, which holds the options, then {@code RecordReader}, which applies them
 * to a record and returns a {@code Reading}. {@code InputFile} and {@code RowReader} do the same
 * for a file.
 *
 * <dl>
 *   <dt>Finding a part of a record
 *   <dd>{@code RecordPart} is what an option names. {@code PayloadReader} decodes a payload, and
 *       fills each {@code Field} by {@code FieldScan} and {@code FieldPath}, or by {@code
 *       TextMatch}. {@code Payloads} and {@code Encodings} handle bytes. {@code Groups} names keys.
 *   <dt>Numbers
 *   <dd>{@code ValueReader}, over {@code PlainIntegers} (the fast path) and {@code Numbers}. {@code
 *       LocalNumbers} has thousands separators, and {@code Wraparound} counters that wrap.
 *   <dt>Times
 *   <dd>{@code TimeReader}, over {@code Instants} (ISO-8601), {@code EpochUnit} (numbers), and
 *       {@code TimeFormat} with {@code PatternTimes} (patterns).
 *   <dt>Ordered text
 *   <dd>{@code TextValues} reads it, and {@code TextOrder} turns it into sort keys.
 *   <dt>Saying what is wrong
 *   <dd>{@code Unreadable} carries the sentence and a {@code Remedy}. {@code ValueHints}, {@code
 *       PathHints} and {@code JsonErrors} write them, and {@code RecordLimits} has the bounds.
 *       {@code Printable} escapes users' text. {@code TombstoneWarning}, {@code UnreadRows} and
 *       {@code SimilarGroups} speak of a whole topic or file.
 *   <dt>A file's bytes
 *   <dd>{@code FileText}, {@code Utf8Stream} and {@code Lines}.
 *   <dt>A file's layout
 *   <dd>From a {@code FileHead} and a {@code RowRequest}: {@code ListLayout}, {@code TableLayout}
 *       (with {@code Dialect} and {@code Columns}) and {@code LogLayout} (with {@code LineSplitter}
 *       and {@code FreeText}). {@code CellKinds} and {@code Stamps} say what a cell looks like.
 *   <dt>A file's rows
 *   <dd>{@code ListRows}, {@code TableRows}, {@code LineRows}, {@code JsonRows} and {@code
 *       SchemaRows} each give {@code Row}s. {@code FileValues} gathers them for {@code count}, and
 *       {@code FileRecords}, with {@code RowJson}, makes records of them for {@code replay}. {@code
 *       FileReadings} streams them for {@code scan}.
 * </dl>
 */
@NullMarked
package io.sortwatch.input;

import org.jspecify.annotations.NullMarked;
