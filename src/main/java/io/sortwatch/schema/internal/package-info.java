/**
 * Turns a record that has a schema into JSON that holds the selected members. Not API.
 *
 * <p>Read {@code SchemaDecoder} first. {@code Framing} finds a record's schema id, {@code Registry}
 * or {@code SchemaFile} gives its {@code BodyDecoder}, and that writes to a {@code JsonOutput}.
 * {@code Formats} is the only way to the optional libraries.
 */
@NullMarked
package io.sortwatch.schema.internal;

import org.jspecify.annotations.NullMarked;
