package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Encodings;
import io.sortwatch.input.internal.RecordLimits;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.schema.internal.AvroContainer;
import io.sortwatch.schema.internal.UndecodableException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads an Avro container, or a file that is one Avro or Protobuf message, as rows of JSON. */
final class SchemaRows {
  private SchemaRows() {}

  static boolean resembles(byte[] head, SchemaSettings schemas) {
    boolean framed = schemas.hasRegistry() && Encodings.startsWith(head, 0, 0);
    return AvroContainer.resembles(head) || schemas.hasFile() || framed;
  }

  /** Gives each record as a row, whose line is the record's number. */
  static void read(InputStream bytes, byte[] head, SchemaSettings schemas, Row.Receiver sink)
      throws IOException {
    if (!AvroContainer.resembles(head)) {
      sink.accept(new Row.Payload(1, message(bytes, schemas)));
      return;
    }
    long[] records = {0};
    AvroContainer.read(bytes, json -> sink.accept(new Row.Payload(++records[0], json)));
  }

  private static byte[] message(InputStream bytes, SchemaSettings schemas) throws IOException {
    byte[] message = bytes.readNBytes(RecordLimits.RECORD_BYTES + 1);
    if (message.length > RecordLimits.RECORD_BYTES) {
      throw FileRefusal.tooLarge("The message");
    }
    try {
      byte[] json = schemas.decoder(List.of()).whole(message, name -> null);
      return json != null ? json : message;
    } catch (UndecodableException e) {
      throw new FileRefusal("The file " + e.problem() + ".");
    }
  }
}
