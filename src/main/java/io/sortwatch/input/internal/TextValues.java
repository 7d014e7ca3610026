package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads the values of {@code --compare} as sort keys, for records and files alike. */
public final class TextValues {
  /** The most bytes that the keys of one record may have, since a part is repeated in each. */
  private static final long MAX_KEY_BYTES = 2L * RecordLimits.RECORD_BYTES;

  private TextValues() {}

  /**
   * Reads a payload, key or header: one text, or a JSON array of them.
   *
   * @param mayBeBinary whether {@code --compare text} takes bytes that are no text, such as a UUID
   */
  static List<byte[]> all(TextOrder order, byte[] bytes, boolean mayBeBinary) throws Unreadable {
    if (mayBeBinary && order == TextOrder.TEXT && !Encodings.isText(bytes)) {
      return List.of(order.key(bytes));
    }
    byte[] content = Payloads.content(bytes);
    if (!Encodings.isText(content)) {
      throw Unreadable.malformed("is not UTF-8 text");
    }
    return switch (Encodings.first(content)) {
      case '[' -> keys(order, elements(content));
      case '{' -> throw PathHints.choose(content);
      default -> List.of(order.key(new String(content, UTF_8)));
    };
  }

  static List<byte[]> keys(TextOrder order, List<String> texts) throws Unreadable {
    List<byte[]> keys = new ArrayList<>(texts.size());
    for (String text : texts) {
      try {
        keys.add(order.key(text));
      } catch (Unreadable e) {
        throw texts.size() == 1 ? e : e.atElement(keys.size() + 1);
      }
    }
    return keys;
  }

  /** Returns the key of a timestamp or a binary integer, which orders as the number does. */
  static List<byte[]> key(long number) {
    return List.of(ByteBuffer.allocate(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array());
  }

  /** Returns the texts of a JSON array's elements. */
  static List<String> elements(byte[] json) throws Unreadable {
    List<String> texts = new ArrayList<>();
    JsonDialect.forEachElement(
        json,
        (token, text, position) -> {
          if (token == JsonToken.VALUE_NULL) {
            throw Unreadable.malformed("is null").atElement(position);
          }
          texts.add(text);
        });
    return texts;
  }

  /**
   * Joins the keys of each part into the keys of whole values. A part with one key goes with every
   * element of the others, as a batch's file name goes with each of its positions.
   */
  public static List<byte[]> join(List<List<byte[]>> parts) throws Unreadable {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int count = parts.stream().mapToInt(List::size).filter(n -> n != 1).findFirst().orElse(1);
    if (parts.stream().anyMatch(part -> part.size() != 1 && part.size() != count)) {
      throw Unreadable.malformed("has parts that are arrays of different lengths");
    }
    List<byte[]> keys = new ArrayList<>(count);
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      ByteArrayOutputStream key = new ByteArrayOutputStream(64);
      for (List<byte[]> part : parts) {
        key.writeBytes(part.get(part.size() == 1 ? 0 : i));
      }
      bytes += key.size();
      if (bytes > MAX_KEY_BYTES) {
        throw RecordLimits.recordTooLarge();
      }
      keys.add(key.toByteArray());
    }
    return keys;
  }
}
