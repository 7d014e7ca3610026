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

  /** Gives each record as a row, whose line is its number. Returns false for any other file. */
  static boolean read(InputStream bytes, SchemaSettings schemas, Row.Destination sink)
      throws IOException {
    byte[] head = FileText.peek(bytes);
    if (AvroContainer.resembles(head)) {
      long[] records = {0};
      AvroContainer.read(bytes, json -> sink.accept(new Row.Payload(++records[0], json)));
      return true;
    }
    boolean isMessage =
        schemas.hasFile() || (schemas.hasRegistry() && Encodings.startsWith(head, 0, 0));
    if (isMessage) {
      sink.accept(new Row.Payload(1, message(bytes, schemas)));
    }
    return isMessage;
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
