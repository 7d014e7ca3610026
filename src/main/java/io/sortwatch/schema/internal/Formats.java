package io.sortwatch.schema.internal;

import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes decoders. The classes that use an optional library are loaded only from here. */
final class Formats {
  private Formats() {}

  /** Takes the schemas that are referred to, each before any that uses it. */
  static BodyDecoder avro(String schema, Collection<String> references, @Nullable String record)
      throws BadSchemaException {
    requireAvro();
    return AvroDecoder.parse(schema, references, record);
  }

  /** Takes {@code .proto} text or a base64 descriptor, and gives the same for each import. */
  static BodyDecoder protobuf(
      String schema, Function<String, @Nullable String> imports, MessageChoice choice)
      throws BadSchemaException {
    requireProtobuf();
    return ProtobufDecoder.parse(schema, imports, choice);
  }

  static BodyDecoder descriptorSet(byte[] set, MessageChoice choice) throws BadSchemaException {
    requireProtobuf();
    return ProtobufDecoder.parseSet(set, choice);
  }

  static void requireAvro() {
    require("org.apache.avro.Schema", "Avro", "org.apache.avro:avro");
  }

  static void requireProtoParser() {
    require(
        "com.squareup.wire.schema.Location", ".proto text", "com.squareup.wire:wire-schema-jvm");
  }

  private static void requireProtobuf() {
    require("com.google.protobuf.Descriptors", "Protobuf", "com.google.protobuf:protobuf-java");
  }

  /** A missing library is no fault of the record, so it must not become a reject. */
  private static void require(String className, String format, String dependency) {
    try {
      Class.forName(className, false, Formats.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "Reading %s needs the dependency %s: add it to the class path."
              .formatted(format, dependency),
          e);
    }
  }
}
