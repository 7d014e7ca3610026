package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import java.util.List;

/**
 * The fast path for what nearly every JSON record is: one object in strict JSON and UTF-8. It
 * checks every byte, but decodes only the selected fields. It never rejects. Whatever it declines
 * goes to {@link FieldScan}'s parser, which it is tested against.
 *
 * <p>It also declines a name or a selected string with an escape, and a path that goes on into an
 * array or a string. Each method returns where its part of the text ends, or {@link #DECLINED}.
 */
final class PlainJson {
  private static final int DECLINED = JsonTokens.DECLINED;

  /** The parser's limit on a name is far above this. */
  private static final int LONGEST_NAME = 1_000;

  private final PathTree paths;

  PlainJson(List<Field> fields) {
    paths = PathTree.of(fields);
  }

  /** Fills the fields. After false they may be half filled. */
  boolean scan(byte[] json) {
    int start = Encodings.skipSpace(json, 0);
    if (JsonTokens.byteAt(json, start) != '{' || json.length > RecordLimits.RECORD_BYTES) {
      return false;
    }
    int end = object(json, start, paths, 1);
    return end != DECLINED && Encodings.skipSpace(json, end) == json.length;
  }

  private static int object(byte[] json, int open, PathTree paths, int depth) {
    int at = Encodings.skipSpace(json, open + 1);
    if (JsonTokens.byteAt(json, at) == '}') {
      return at + 1;
    }
    while (JsonTokens.byteAt(json, at) == '"') {
      int nameEnd = JsonTokens.string(json, at, /* withEscapes= */ false);
      if (nameEnd == DECLINED || nameEnd - at > LONGEST_NAME) {
        return DECLINED;
      }
      PathTree member = paths.child(json, at + 1, nameEnd - 1);
      at = Encodings.skipSpace(json, nameEnd);
      if (JsonTokens.byteAt(json, at) != ':') {
        return DECLINED;
      }
      at = Encodings.skipSpace(json, at + 1);
      at = member == PathTree.NONE ? skip(json, at, depth) : read(json, at, member, depth);
      if (at == DECLINED) {
        return DECLINED;
      }
      at = Encodings.skipSpace(json, at);
      if (JsonTokens.byteAt(json, at) != ',') {
        return JsonTokens.byteAt(json, at) == '}' ? at + 1 : DECLINED;
      }
      at = Encodings.skipSpace(json, at + 1);
    }
    return DECLINED;
  }

  private static int array(byte[] json, int open, int depth) {
    int at = Encodings.skipSpace(json, open + 1);
    if (JsonTokens.byteAt(json, at) == ']') {
      return at + 1;
    }
    while ((at = skip(json, at, depth)) != DECLINED) {
      at = Encodings.skipSpace(json, at);
      if (JsonTokens.byteAt(json, at) != ',') {
        return JsonTokens.byteAt(json, at) == ']' ? at + 1 : DECLINED;
      }
      at = Encodings.skipSpace(json, at + 1);
    }
    return DECLINED;
  }

  /** Passes a value that no path leads to. The depth is that of what holds it. */
  private static int skip(byte[] json, int at, int depth) {
    byte first = JsonTokens.byteAt(json, at);
    if (first == '"') {
      return JsonTokens.string(json, at, /* withEscapes= */ true);
    }
    if (first != '{' && first != '[') {
      return first > '9' ? JsonTokens.literal(json, at) : JsonTokens.number(json, at);
    }
    if (depth >= RecordLimits.JSON_DEPTH) {
      return DECLINED;
    }
    return first == '{' ? object(json, at, PathTree.NONE, depth + 1) : array(json, at, depth + 1);
  }

  /**
   * Passes a value that some path leads to or through, and gives it to the fields that end here.
   */
  private static int read(byte[] json, int at, PathTree paths, int depth) {
    byte first = JsonTokens.byteAt(json, at);
    int end;
    if (paths.goesOn() && (first == '"' || first == '[')) {
      end = DECLINED;
    } else if (first == '"') {
      end = JsonTokens.string(json, at, /* withEscapes= */ false);
    } else if (first == '{' && depth < RecordLimits.JSON_DEPTH) {
      end = object(json, at, paths, depth + 1);
    } else {
      end = skip(json, at, depth);
    }
    for (int i = 0; end != DECLINED && i < paths.ending.length; i++) {
      give(paths.ending[i], json, at, end);
    }
    return end;
  }

  private static void give(Field field, byte[] json, int from, int to) {
    switch (json[from]) {
      case '{' -> field.foundContainer(JsonToken.START_OBJECT, json, from, to);
      case '[' -> field.foundContainer(JsonToken.START_ARRAY, json, from, to);
      case '"' -> field.foundText(new String(json, from + 1, to - from - 2, UTF_8));
      case 'n' -> field.foundNull();
      default -> field.foundText(new String(json, from, to - from, UTF_8));
    }
  }
}
