/**
 * Turns Avro and Protobuf into JSON that holds only the selected members. Not API.
 *
 * <p>Read {@code SchemaDecoder} first.
 *
 * <ul>
 *   <li>Framing: {@code Framing} finds a record's {@code SchemaId} and its body, a {@code Frame}.
 *   <li>Bodies: a {@code BodyDecoder} writes one to a {@code JsonOutput}, within {@code
 *       DecodeLimits}. {@code Formats} makes decoders, and is the only way to the optional
 *       libraries.
 *   <li>Avro: {@code AvroDecoder}, {@code AvroWalk}, {@code AvroLogicalType}, and for files {@code
 *       AvroContainer} and {@code AvroBlocks}.
 *   <li>Protobuf: {@code ProtoFiles} and {@code ProtoText} build descriptors, {@code
 *       MessageIndexes}, {@code ApicurioRef} and {@code ProtobufDecoder} choose the message, and
 *       {@code ProtobufWalk}, {@code FieldPlaces}, {@code ProtobufScalars} and {@code
 *       WellKnownTypes} read it.
 *   <li>Rules: {@code FieldRules} says which fields are encrypted, by tags that {@code FieldMeta}
 *       reads for Protobuf and {@code JsonSchemaDecoder} for JSON.
 *   <li>Schemas: {@code SchemaFile}, or a {@code Registry}. That has a {@code SchemaCache} and
 *       {@code UnknownIds}, and fills them through {@code RegistryApi}, {@code RegistryHttp} and
 *       {@code RegistryAccess}.
 * </ul>
 */
@NullMarked
package io.sortwatch.schema.internal;

import org.jspecify.annotations.NullMarked;
