package io.sortwatch.schema.internal;

import org.jspecify.annotations.Nullable;

/**
 * A record that names its schema.
 *
 * @param from where what follows the id starts in {@code bytes}
 * @param headerIndexes what follows the id, if that is in a header and the payload is bare
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Frame(SchemaId id, byte[] bytes, int from, byte @Nullable [] headerIndexes) {}
