package io.sortwatch.input;

import com.fasterxml.jackson.core.JsonToken;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One {@code field:PATH}, and what the last {@link FieldScan} found there. */
final class Field {
  final RecordPart source;
  final FieldPath path;

  private byte[] json = {};
  private int matches;
  private JsonToken token = JsonToken.VALUE_NULL;
  private String text = "";
  private int from;
  private int to;

  Field(RecordPart source) {
    this.source = source;
    path = new FieldPath(source.name());
  }

  boolean isSelected() {
    return source.isField();
  }

  void reset(byte[] document) {
    json = document;
    matches = 0;
  }

  /** Takes a table's cell in place of a scan. An empty one is null. */
  void setCell(String cell) {
    matches = 0;
    foundScalar(cell.isEmpty() ? JsonToken.VALUE_NULL : JsonToken.VALUE_STRING, cell);
  }

  void foundScalar(JsonToken kind, String written) {
    matches++;
    token = kind;
    text = written;
  }

  void foundContainer(JsonToken start, int fromByte, int toByte) {
    matches++;
    token = start;
    from = fromByte;
    to = toByte;
  }

  /** Returns the field's one value, or those of its array. */
  long[] values(ValueReader reader) throws Unreadable {
    if (matches == 1 && token == JsonToken.START_ARRAY) {
      return reader.array(Arrays.copyOfRange(json, from, to));
    }
    return new long[] {reader.one(text())};
  }

  /** Returns a string's content, or a number or boolean as it was written. */
  String text() throws Unreadable {
    String found = textOrNull();
    if (found == null) {
      throw Unreadable.missing("is null");
    }
    return found;
  }

  @Nullable String textOrNull() throws Unreadable {
    if (matches == 0) {
      throw Unreadable.missing("is missing" + PathHints.suggest(json, path, source.option()));
    }
    if (matches > 1) {
      throw Unreadable.malformed(
          "matches more than one field: unless a name is repeated, a JSON Pointer such as"
              + " field:/a/b or field:/a.b tells them apart");
    }
    if (token.isStructStart()) {
      throw Unreadable.missing(
          (token == JsonToken.START_OBJECT ? "is an object" : "is an array")
              + PathHints.suggest(json, path, source.option()));
    }
    return token == JsonToken.VALUE_NULL ? null : text;
  }
}
