package io.sortwatch.scan.internal.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sortwatch.input.internal.JsonDialect;
import io.sortwatch.input.internal.PathSpelling;
import io.sortwatch.input.internal.PayloadOpener;
import io.sortwatch.schema.SchemaSettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Visits every scalar of a JSON, Avro or Protobuf payload in one pass. It spells each path once,
 * and so is fast enough for every record of a range. It belongs to one thread.
 */
public final class FieldWalker {
  /** Objects that are keyed by ids have no end of paths. Later ones share {@link #OTHER}. */
  private static final int MAX_PATHS = 2_000;

  private static final int MAX_PATH_LENGTH = 200;

  /** The source of the scalars whose paths are too many or too long. */
  public static final String OTHER = "";

  /** Takes the scalars of a payload, other than null. */
  public interface LeafVisitor {
    /**
     * Takes the parser at a scalar.
     *
     * @param path numbers the paths of one walker from 0
     * @param source as {@code --value} takes it
     */
    void visit(int path, String source, JsonParser parser) throws IOException;
  }

  private record PathNode(
      int number, List<String> steps, String source, Map<String, PathNode> children) {}

  private final PayloadOpener opener;
  private final PathNode root = new PathNode(-1, List.of(), OTHER, new HashMap<>());
  private final PathNode other = new PathNode(0, List.of(), OTHER, Map.of());
  private int paths = 1;

  public FieldWalker(SchemaSettings schemas) {
    opener = new PayloadOpener(schemas);
  }

  /** Returns whether the payload is a sound object or array. A damaged one gives its start. */
  public boolean walk(ConsumerRecord<byte[], byte[]> record, LeafVisitor visitor) {
    JsonParser parser = opener.open(record.topic(), record.value(), RecordReadings.headers(record));
    return parser != null && document(parser, root, visitor);
  }

  private boolean document(JsonParser parser, PathNode node, LeafVisitor visitor) {
    try (parser) {
      parser.nextToken();
      value(parser, node, visitor);
      return parser.nextToken() == null;
    } catch (IOException e) {
      return false;
    }
  }

  private void value(JsonParser parser, PathNode node, LeafVisitor visitor) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
        if (isObject && node.number < 0 && name.equals("schema")) {
          parser.skipChildren(); // The schema of a Connect envelope.
        } else {
          value(parser, child(node, name), visitor);
        }
      }
    } else if (token == JsonToken.START_ARRAY) {
      PathNode element = child(node, PathSpelling.EVERY);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        value(parser, element, visitor);
      }
    } else if (token != JsonToken.VALUE_NULL && !opensString(parser, node, visitor)) {
      visitor.visit(node.number, node.source, parser);
    }
  }

  /** Goes into a string that holds JSON, as a path does, and returns whether it did. */
  private boolean opensString(JsonParser parser, PathNode node, LeafVisitor visitor)
      throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_STRING || parser.getTextLength() < 2) {
      return false;
    }
    char[] text = parser.getTextCharacters();
    int at = parser.getTextOffset();
    return (text[at] == '{' || (text[at] == '[' && text[at + 1] == '{'))
        && document(JsonDialect.FACTORY.createParser(parser.getText()), node, visitor);
  }

  private PathNode child(PathNode parent, String name) {
    PathNode child = parent.children.get(name);
    if (child != null) {
      return child;
    }
    if (parent.number == 0
        || paths > MAX_PATHS
        || parent.source.length() + name.length() > MAX_PATH_LENGTH) {
      return other;
    }
    List<String> steps = Stream.concat(parent.steps.stream(), Stream.of(name)).toList();
    child = new PathNode(paths++, steps, PathSpelling.of(steps), new HashMap<>());
    parent.children.put(name, child);
    return child;
  }
}
