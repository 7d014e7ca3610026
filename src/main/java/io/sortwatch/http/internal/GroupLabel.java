package io.sortwatch.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Names a group in short, visible text, such that different groups get different names.
 *
 * <p>Prometheus takes an empty label for an absent one, so that is the null group. An ordinary
 * group is its own name. Any other is quoted and escaped, and if too long, cut and given a hash of
 * the whole.
 */
public final class GroupLabel {
  static final int MAX_BYTES = 100;

  private GroupLabel() {}

  public static String of(@Nullable String group) {
    if (group == null) {
      return "";
    }
    return ordinary(group) ? group : quoted(group);
  }

  private static boolean ordinary(String group) {
    return !group.isEmpty()
        && group.length() <= MAX_BYTES
        && group.charAt(0) != '"'
        && group.strip().length() == group.length()
        && group.codePoints().allMatch(GroupLabel::visible)
        && group.getBytes(UTF_8).length <= MAX_BYTES;
  }

  private static String quoted(String group) {
    StringBuilder label = new StringBuilder("\"");
    int bytes = 0;
    for (int at = 0; at < group.length(); ) {
      int point = group.codePointAt(at);
      at += Character.charCount(point);
      String piece = escaped(point);
      bytes += piece.getBytes(UTF_8).length;
      if (bytes > MAX_BYTES - 20) {
        return label.append("\"...").append(hash(group)).toString();
      }
      label.append(piece);
    }
    return label.append('"').toString();
  }

  private static String escaped(int point) {
    if (point == '"' || point == '\\') {
      return "\\" + (char) point;
    }
    return visible(point) ? Character.toString(point) : "\\u{" + Integer.toHexString(point) + "}";
  }

  private static boolean visible(int point) {
    int type = Character.getType(point);
    return type != Character.CONTROL
        && type != Character.FORMAT
        && type != Character.SURROGATE
        && type != Character.LINE_SEPARATOR
        && type != Character.PARAGRAPH_SEPARATOR;
  }

  private static String hash(String group) {
    ByteBuffer chars = ByteBuffer.allocate(2 * group.length());
    chars.asCharBuffer().put(group);
    return Long.toHexString(UUID.nameUUIDFromBytes(chars.array()).getLeastSignificantBits() >>> 8);
  }
}
