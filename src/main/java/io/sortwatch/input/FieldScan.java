package io.sortwatch.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;

/**
 * Finds several fields of a JSON record in one pass, with no tree. It reads to the end even when it
 * has them all: a record that is cut short, or that names a field twice, must not pass for sound.
 */
final class FieldScan {
  private final Field[] fields;

  /** For each depth, how much of each path the names above that depth have matched. */
  private final int[][] positions;

  FieldScan(List<Field> fields) {
    this.fields = fields.toArray(Field[]::new);
    positions = new int[RecordLimits.JSON_DEPTH + 2][fields.size()];
  }

  void scan(byte[] payload) throws Unreadable {
    try {
      scanContent(Payloads.content(payload));
    } catch (Unreadable e) {
      throw Payloads.explain(payload, e).in("The payload");
    }
  }

  private void scanContent(byte[] json) throws Unreadable {
    int first = Encodings.first(json);
    if (first != '{' && first != '[') {
      throw Unreadable.malformed(
          first < 0 ? "is empty" : "is not a JSON object or array, which field:PATH needs");
    }
    for (Field field : fields) {
      field.reset(json);
    }
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      parser.nextToken();
      members(parser, 0);
      Json.requireEnd(parser);
    } catch (IOException e) {
      if (Encodings.isUtf8(json)) {
        throw Json.problem(e);
      }
      scanContent(Encodings.windows1252ToUtf8(json));
    }
  }

  /** Reads the object or array that the parser has just opened, through its end. */
  private void members(JsonParser parser, int depth) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        member(parser, name, depth);
      }
    } else {
      for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
        member(parser, Integer.toString(index), depth);
      }
    }
  }

  private void member(JsonParser parser, String name, int depth) throws IOException {
    int[] above = positions[depth];
    int[] here = positions[depth + 1];
    boolean wanted = false;
    boolean deeper = false;
    for (int i = 0; i < fields.length; i++) {
      here[i] = fields[i].path.step(above[i], name);
      wanted |= here[i] != FieldPath.NO_MATCH;
      deeper |= here[i] != FieldPath.NO_MATCH && !fields[i].path.isComplete(here[i]);
    }
    if (!wanted) {
      parser.skipChildren();
      return;
    }
    JsonToken token = parser.currentToken();
    int from = token.isStructStart() ? offset(parser) : 0;
    if (token.isStructStart() && deeper) {
      members(parser, depth + 1);
    } else {
      parser.skipChildren();
    }
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].path.isComplete(here[i]) && token.isStructStart()) {
        fields[i].foundContainer(token, from, offset(parser) + 1);
      } else if (fields[i].path.isComplete(here[i])) {
        fields[i].foundScalar(token, parser.getText());
      }
    }
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getByteOffset();
  }
}
