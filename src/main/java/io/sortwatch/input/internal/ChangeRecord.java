package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a change feed's record that say what it is, however it is wrapped.
 *
 * <pre>
 * whole       {"op":"u","source":{"lsn":7}}
 * flattened   {"__op":"u","__source_lsn":7}, or "__lsn"
 * enveloped   {"schema":..., "payload": either of those, or a string that holds it}
 * </pre>
 */
final class ChangeRecord {
  /** Marks a document that MongoDB's own connector copied before it began to stream. */
  private static final String COPIED = "_id.copyingData";

  /** What is read from {@code source}, or from what MongoDB has in its place. */
  private static final Set<String> SOURCE_NAMES =
      Stream.concat(
              Stream.of("connector", "snapshot", COPIED),
              ChangeLayout.ALL.stream()
                  .flatMap(layout -> layout.parts().stream())
                  .map(ChangeLayout.PositionPart::name))
          .collect(Collectors.toUnmodifiableSet());

  /** What is read from the top. In a flattened record these could be the table's own columns. */
  private static final Set<String> TOP_NAMES =
      Set.of("op", "operationType", "ts_ms", "status", "event_count", "ddl", "tableChanges");

  private final Map<String, String> top = new HashMap<>();
  private final Map<String, String> source = new HashMap<>();
  private final Map<String, String> flattened = new HashMap<>();
  private int members;
  private boolean isEnvelope;
  private boolean payloadIsNull;
  private @Nullable ChangeRecord payload;
  private @Nullable String payloadText;

  private ChangeRecord() {}

  /** Returns the paths that an Avro or Protobuf record needs decoded. */
  static List<String> paths() {
    Stream<String> positions =
        SOURCE_NAMES.stream()
            .flatMap(name -> Stream.of("source." + name, "__source_" + name, "__" + name));
    return Stream.concat(positions, Stream.of("op", "__op", "operationType", "ddl", "tableChanges"))
        .flatMap(path -> Stream.of(path, "payload." + path))
        .toList();
  }

  /** Reads JSON to its end, and returns what is inside any envelope. */
  static ChangeRecord of(byte[] json) throws Unreadable {
    ChangeRecord outer = parse(json);
    if (!outer.flattened.isEmpty() || !outer.source.isEmpty()) {
      return outer;
    }
    if (outer.payloadText != null && outer.payloadText.startsWith("{")) {
      return of(outer.payloadText.getBytes(UTF_8));
    }
    return outer.payload != null ? outer.payload : outer;
  }

  /** Returns a member of {@code source}, or null if it is absent, null or empty. */
  @Nullable String source(String name) {
    return (isFlattened() ? flattened : source).get(name);
  }

  boolean isFlattened() {
    return source.get("connector") == null && !flattened.isEmpty();
  }

  /** Returns whether this is an envelope around nothing, or a dump's line for a null payload. */
  boolean isTombstone() {
    return payloadIsNull && source.isEmpty() && flattened.isEmpty() && isEnvelope;
  }

  /** Returns whether the record is known to be something other than a change to one row. */
  boolean isNoChange() {
    String op = isFlattened() ? flattened.get("op") : top.get("op");
    if (source.containsKey(COPIED)) {
      return true;
    }
    if (source.containsKey(ChangeLayout.RESUME_TOKEN) && top.containsKey("operationType")) {
      return !top.get("operationType").matches("insert|update|replace|delete");
    }
    if (op == null || op.equals("c")) {
      // A snapshot's rows can be made to look like inserts.
      String snapshot = source("snapshot");
      return (snapshot != null && !snapshot.equals("false")) || (op == null && isSchemaChange());
    }
    boolean fromFeed = isFlattened() || !source.isEmpty();
    return fromFeed && (op.equals("r") || op.equals("t") || op.equals("m"));
  }

  /** Returns whether this is a heartbeat or a transaction's boundary. Needs the whole record. */
  boolean isMarker() {
    String status = top.get("status");
    return (members == 1 && top.containsKey("ts_ms"))
        || (top.containsKey("event_count") && ("BEGIN".equals(status) || "END".equals(status)));
  }

  private boolean isSchemaChange() {
    return !source.isEmpty() && (top.containsKey("ddl") || top.containsKey("tableChanges"));
  }

  private static ChangeRecord parse(byte[] json) throws Unreadable {
    if (Encodings.first(json) != '{') {
      throw Unreadable.malformed("is not a JSON object, which --value debezium needs");
    }
    try (JsonParser parser = JsonDialect.FACTORY.createParser(json)) {
      parser.nextToken();
      ChangeRecord record = read(parser);
      JsonDialect.requireEnd(parser);
      return record;
    } catch (IOException e) {
      throw JsonDialect.problem(e);
    }
  }

  private static ChangeRecord read(JsonParser parser) throws IOException {
    ChangeRecord record = new ChangeRecord();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      record.members++;
      record.member(name, parser.nextToken(), parser);
      parser.skipChildren();
    }
    return record;
  }

  private void member(String name, JsonToken token, JsonParser parser) throws IOException {
    boolean object = token == JsonToken.START_OBJECT;
    if (name.equals("payload")) {
      payloadIsNull = token == JsonToken.VALUE_NULL;
      payloadText = token == JsonToken.VALUE_STRING ? parser.getText() : null;
      payload = object ? read(parser) : null;
    } else if (name.equals("schema") || name.equals("offset")) {
      isEnvelope = true;
    } else if (object && (name.equals("source") || name.equals("_id"))) {
      String prefix = name.equals("_id") ? "_id." : "";
      for (String inner = parser.nextFieldName(); inner != null; inner = parser.nextFieldName()) {
        parser.nextToken();
        keep(source, prefix.isEmpty() ? inner : prefix + inner, parser);
        parser.skipChildren();
      }
    } else if (name.equals("__op")) {
      put(flattened, "op", parser);
    } else if (name.startsWith("__")) {
      keep(
          flattened,
          name.substring((name.startsWith("__source_") ? "__source_" : "__").length()),
          parser);
    } else if (TOP_NAMES.contains(name)) {
      top.put(name, parser.getText());
    }
  }

  private static void keep(Map<String, String> into, String name, JsonParser parser)
      throws IOException {
    if (SOURCE_NAMES.contains(name)) {
      put(into, name, parser);
    }
  }

  /** Protobuf has an empty string where JSON has null. */
  private static void put(Map<String, String> into, String name, JsonParser parser)
      throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_NULL && parser.getTextLength() > 0) {
      into.put(name, parser.getText());
    }
  }
}
