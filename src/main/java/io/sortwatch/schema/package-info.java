/** Says where the schemas of Avro and Protobuf records come from. */
@NullMarked
package io.sortwatch.schema;

import org.jspecify.annotations.NullMarked;
