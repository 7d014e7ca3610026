package io.sortwatch.schema;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** Builds records for tests. Schemas and JSON are written with ' for ". */
public final class Encoded {
  /** A record with one long, {@code seq}. */
  public static final String AVRO_SEQ = record("E", "{'name':'seq','type':'long'}");

  public static final String PROTOBUF_SEQ = "syntax = \"proto3\"; message E { sint64 seq = 1; }";

  private Encoded() {}

  public static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  public static String record(String name, String fields) {
    return json("{'type':'record','name':'" + name + "','fields':[" + fields + "]}");
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] framed(int id, byte[] body) {
    return ByteBuffer.allocate(5 + body.length).put((byte) 0).putInt(id).put(body).array();
  }

  public static byte[] framed(int id, String hexBody) {
    return framed(id, hex(hexBody));
  }

  /** Encodes, with Avro's own writer, a value given in Avro's JSON encoding. */
  public static byte[] avro(String schemaText, String value) {
    Schema schema = new Schema.Parser().parse(schemaText);
    try {
      return avro(
          schema,
          new GenericDatumReader<>(schema)
              .read(null, DecoderFactory.get().jsonDecoder(schema, json(value))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] avro(Schema schema, Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    try {
      new GenericDatumWriter<>(schema).write(value, encoder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
