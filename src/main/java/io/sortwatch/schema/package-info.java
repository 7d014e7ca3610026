/** Says where the schemas of records come from. Read {@code SchemaSettings}. */
@NullMarked
package io.sortwatch.schema;

import org.jspecify.annotations.NullMarked;
