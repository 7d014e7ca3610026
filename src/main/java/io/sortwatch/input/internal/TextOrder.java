package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * The orders of {@code --compare}. Each turns text into a sort key: bytes whose unsigned order is
 * the order of the texts, so that nothing later needs to know which order was chosen.
 *
 * <pre>
 * a run of digits   '0' | how many, after leading zeros | those digits, in lower case
 * the byte 0 or 1   1 | the byte plus 1
 * any other byte    itself
 * end of the text   0, which puts a text before all that start with it, whatever part follows
 * </pre>
 */
public enum TextOrder {
  NATURAL,
  HEX,
  TEXT;

  /** The first transaction of a Debezium Postgres stream has no previous commit position. */
  private static final String NO_POSITION = "[null,";

  /** Returns whether a key of natural or hex starts with a minus sign and a number. */
  public static boolean startsAsNegative(byte[] key) {
    return key[0] == '-' && key[1] == '0';
  }

  /** Returns the key of a text, without the white space and quotation marks around it. */
  public byte[] key(String written) throws Unreadable {
    String text = Numbers.trim(written);
    if (this != TEXT && text.startsWith(NO_POSITION)) {
      text = "[\"\"," + text.substring(NO_POSITION.length());
    }
    return key(text.getBytes(UTF_8));
  }

  byte[] key(byte[] text) throws Unreadable {
    if (text.length == 0) {
      throw Unreadable.malformed("is empty");
    }
    if (text.length > RecordLimits.TEXT_VALUE_BYTES) {
      throw Unreadable.limit(
          "is longer than the limit of " + RecordLimits.TEXT_VALUE_BYTES + " bytes for --compare");
    }
    ByteArrayOutputStream key = new ByteArrayOutputStream(text.length + 8);
    int at = 0;
    while (at < text.length) {
      if (isDigit(text[at])) {
        at = appendNumber(text, at, key);
      } else if (text[at] == 0 || text[at] == 1) {
        key.write(1);
        key.write(text[at++] + 1);
      } else {
        key.write(text[at++]);
      }
    }
    key.write(0);
    return key.toByteArray();
  }

  /** Appends the run of digits that starts at {@code from}, and returns where it ends. */
  private int appendNumber(byte[] text, int from, ByteArrayOutputStream key) {
    int start = from;
    while (start < text.length && text[start] == '0') {
      start++;
    }
    int end = start;
    while (end < text.length && isDigit(text[end])) {
      end++;
    }
    key.write('0');
    key.write(Math.min(end - start, 0xFF));
    if (end - start >= 0xFF) {
      key.write(end - start - 0xFF);
    }
    for (int i = start; i < end; i++) {
      key.write(text[i] | 0x20);
    }
    return end;
  }

  private boolean isDigit(byte b) {
    return switch (this) {
      case NATURAL -> Numbers.isDigit(b);
      case HEX -> Numbers.isDigit(b) || (b >= 'a' && b <= 'f') || (b >= 'A' && b <= 'F');
      case TEXT -> false;
    };
  }
}
