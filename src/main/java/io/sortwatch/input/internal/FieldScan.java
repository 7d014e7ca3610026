package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;

/**
 * Finds several fields of a JSON record in one pass, with no tree. It reads to the end even when it
 * has them all: a record that is cut short, or that names a field twice, must not pass for sound.
 *
 * <p>A path that goes on past a string goes into the JSON that the string holds.
 */
public final class FieldScan {
  private final Field[] fields;
  private final PlainJson plain;

  /** For each depth, how much of each path the names above that depth have matched. */
  private final int[][] positions;

  public FieldScan(List<Field> fields) {
    this.fields = fields.toArray(Field[]::new);
    plain = new PlainJson(fields);
    int depth = fields.stream().mapToInt(field -> field.path.mostSteps()).max().orElse(0);
    positions = new int[depth + 2][fields.size()];
  }

  public void scan(byte[] json) throws Unreadable {
    reset(json);
    if (!plain.scan(json)) {
      parse(json);
    }
  }

  /** Does the same without the fast path. */
  void parse(byte[] json) throws Unreadable {
    if (!Encodings.opensJson(json, 0)) {
      throw Unreadable.malformed(
          Encodings.first(json) < 0
              ? "is empty"
              : "is not a JSON object or array, which field:PATH needs: match:REGEX reads text");
    }
    reset(json);
    try {
      document(json, 0);
    } catch (IOException e) {
      if (Encodings.isUtf8(json)) {
        throw JsonDialect.problem(e);
      }
      parse(Encodings.windows1252ToUtf8(json));
    }
  }

  private void reset(byte[] json) {
    for (Field field : fields) {
      field.reset(json);
    }
  }

  private void document(byte[] json, int depth) throws IOException, Unreadable {
    try (JsonParser parser = JsonDialect.FACTORY.createParser(json)) {
      parser.nextToken();
      members(parser, json, depth);
      JsonDialect.requireEnd(parser);
    }
  }

  /** Reads the object or array that the parser has just opened, through its end. */
  private void members(JsonParser parser, byte[] json, int depth) throws IOException, Unreadable {
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      elements(parser, json, depth);
      return;
    }
    int[] above = positions[depth];
    int[] here = positions[depth + 1];
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      boolean wanted = false;
      for (int i = 0; i < fields.length; i++) {
        here[i] = fields[i].path.step(above[i], name);
        wanted |= here[i] != FieldPath.NO_MATCH;
      }
      if (wanted) {
        member(parser, json, depth + 1);
      } else {
        parser.skipChildren();
      }
    }
  }

  private void elements(JsonParser parser, byte[] json, int depth) throws IOException, Unreadable {
    int[] above = positions[depth];
    int[] here = positions[depth + 1];
    int index = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      String name = Integer.toString(index++);
      for (int i = 0; i < fields.length; i++) {
        here[i] = fields[i].path.stepEvery(above[i]);
        if (here[i] == FieldPath.NO_MATCH) {
          here[i] = fields[i].path.step(above[i], name);
        } else {
          fields[i].enterElement();
        }
      }
      member(parser, json, depth + 1);
      for (int i = 0; i < fields.length; i++) {
        if (fields[i].path.stepEvery(above[i]) != FieldPath.NO_MATCH) {
          fields[i].leaveElement();
        }
      }
    }
    for (int i = 0; index == 0 && i < fields.length; i++) {
      if (fields[i].path.stepEvery(above[i]) != FieldPath.NO_MATCH) {
        fields[i].foundEmptyArray();
      }
    }
  }

  private void member(JsonParser parser, byte[] json, int depth) throws IOException, Unreadable {
    int[] here = positions[depth];
    boolean deeper = false;
    for (int i = 0; i < fields.length; i++) {
      deeper |= here[i] != FieldPath.NO_MATCH && !fields[i].path.isComplete(here[i]);
    }
    JsonToken token = parser.currentToken();
    int from = token.isStructStart() ? offset(parser) : 0;
    if (deeper && token.isStructStart()) {
      members(parser, json, depth);
    } else if (deeper && token == JsonToken.VALUE_STRING) {
      inString(parser.getText().getBytes(UTF_8), depth);
    } else {
      parser.skipChildren();
    }
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].path.isComplete(here[i]) && token.isStructStart()) {
        fields[i].foundContainer(token, json, from, offset(parser) + 1);
      } else if (fields[i].path.isComplete(here[i]) && token == JsonToken.VALUE_NULL) {
        fields[i].foundNull();
      } else if (fields[i].path.isComplete(here[i])) {
        fields[i].foundText(parser.getText());
      }
    }
  }

  private void inString(byte[] json, int depth) throws Unreadable {
    int first = Encodings.first(json);
    // Text such as "[INFO] started" is no array, and the path may yet fit a name with a dot.
    if (first == '{' || (first == '[' && JsonDialect.isWhole(new String(json, UTF_8).strip()))) {
      try {
        document(json, depth);
      } catch (IOException e) {
        throw JsonDialect.problem(e).in("The string that the path goes into");
      }
    }
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getByteOffset();
  }
}
