package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists the scalars of a JSON document under the paths that select them. It goes into JSON that a
 * string holds, and leaves out the schema of a Connect envelope. The work is bounded, so a large or
 * damaged document gives its first leaves.
 */
public final class JsonLeaves {
  private static final int MAX_TOKENS = 4000;
  private static final int MAX_PATH_LENGTH = 200;

  /**
   * One scalar. The elements of an array share a path.
   *
   * @param path as {@code --value} takes it, such as {@code field:a.*.b}
   * @param text a string's content, or any other scalar as it was written
   */
  public record Leaf(String path, JsonToken token, String text) {}

  private final List<Leaf> leaves = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();
  private int tokensLeft = MAX_TOKENS;

  private JsonLeaves() {}

  /** Reads the document that the parser is about to start, and closes the parser. */
  public static List<Leaf> of(JsonParser parser) {
    JsonLeaves walk = new JsonLeaves();
    walk.document(parser, 0);
    return walk.leaves;
  }

  /** Returns whether a string starts as a JSON object does. */
  public static boolean holdsObject(String text) {
    return text.stripLeading().startsWith("{");
  }

  /** Returns whether the document was sound, as far as it was read. */
  private boolean document(JsonParser parser, int pathLength) {
    int depth = steps.size();
    try (parser) {
      if (parser.nextToken() != null) {
        value(parser, pathLength);
      }
      return true;
    } catch (IOException e) {
      steps.subList(depth, steps.size()).clear();
      return false;
    }
  }

  private void value(JsonParser parser, int pathLength) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      while (tokensLeft-- > 0 && parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        member(parser, name, pathLength);
      }
    } else if (token == JsonToken.START_ARRAY) {
      while (tokensLeft-- > 0 && parser.nextToken() != JsonToken.END_ARRAY) {
        member(parser, PathSpelling.EVERY, pathLength);
      }
    } else if (!steps.isEmpty()) {
      String text = parser.getText();
      boolean opened =
          token == JsonToken.VALUE_STRING
              && (holdsObject(text) || text.startsWith("[{"))
              && document(JsonDialect.FACTORY.createParser(text), pathLength);
      if (!opened) {
        leaves.add(new Leaf(PathSpelling.of(steps), token, text));
      }
    }
  }

  private void member(JsonParser parser, String name, int pathLength) throws IOException {
    boolean connectSchema =
        steps.isEmpty() && name.equals("schema") && parser.isExpectedStartObjectToken();
    if (connectSchema || pathLength + name.length() > MAX_PATH_LENGTH) {
      parser.skipChildren();
      return;
    }
    steps.add(name);
    value(parser, pathLength + name.length() + 1);
    steps.remove(steps.size() - 1);
  }
}
