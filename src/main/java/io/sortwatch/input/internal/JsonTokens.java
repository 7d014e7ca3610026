package io.sortwatch.input.internal;

import java.util.HexFormat;

/**
 * Finds where a string, a number or a literal of strict JSON ends, for {@link PlainJson}. Each
 * method takes the place of the token's first byte, and returns the place after its last.
 */
final class JsonTokens {
  static final int DECLINED = -1;

  private static final long EACH_BYTE = 0x0101010101010101L;

  private JsonTokens() {}

  /** Past the end it returns 0, which no token holds. */
  static byte byteAt(byte[] json, int at) {
    return at < json.length ? json[at] : 0;
  }

  static int string(byte[] json, int quote, boolean withEscapes) {
    int at = pastPlainText(json, quote + 1);
    return byteAt(json, at) == '"' ? at + 1 : restOfString(json, at, withEscapes);
  }

  static int number(byte[] json, int from) {
    int start = byteAt(json, from) == '-' ? from + 1 : from;
    int at = byteAt(json, start) == '0' ? start + 1 : digits(json, start);
    if (at != DECLINED && byteAt(json, at) == '.') {
      at = digits(json, at + 1);
    }
    if (at != DECLINED && (byteAt(json, at) == 'e' || byteAt(json, at) == 'E')) {
      byte sign = byteAt(json, at + 1);
      at = digits(json, sign == '+' || sign == '-' ? at + 2 : at + 1);
    }
    return at - from > RecordLimits.NUMBER_LENGTH ? DECLINED : at;
  }

  static int literal(byte[] json, int from) {
    String word = json[from] == 't' ? "true" : json[from] == 'f' ? "false" : "null";
    for (int i = 0; i < word.length(); i++) {
      if (byteAt(json, from + i) != word.charAt(i)) {
        return DECLINED;
      }
    }
    return from + word.length();
  }

  private static int digits(byte[] json, int from) {
    int at = from;
    while (Numbers.isDigit(byteAt(json, at))) {
      at++;
    }
    return at == from ? DECLINED : at;
  }

  /**
   * Returns the place of the first quote, backslash, control character or byte past ASCII. Eight
   * bytes are tested at once: a subtraction borrows, and so sets a top bit, first in such a byte.
   */
  private static int pastPlainText(byte[] json, int from) {
    int at = from;
    while (true) {
      long word = EightBytes.at(json, at, json.length);
      long quotes = (word ^ '"' * EACH_BYTE) - EACH_BYTE;
      long backslashes = (word ^ '\\' * EACH_BYTE) - EACH_BYTE;
      long stops = (quotes | backslashes | (word - ' ' * EACH_BYTE) | word) & EACH_BYTE << 7;
      if (stops != 0) {
        return at + (Long.numberOfTrailingZeros(stops) >>> 3);
      }
      at += Long.BYTES;
    }
  }

  private static int restOfString(byte[] json, int from, boolean withEscapes) {
    int at = from;
    for (byte next = byteAt(json, at); next != '"'; next = byteAt(json, at)) {
      at =
          next < 0
              ? character(json, at)
              : next == '\\' && withEscapes ? escape(json, at) : DECLINED;
      if (at == DECLINED) {
        return DECLINED;
      }
      at = pastPlainText(json, at);
    }
    return at + 1;
  }

  private static int escape(byte[] json, int backslash) {
    byte kind = byteAt(json, backslash + 1);
    if (kind != 'u') {
      return "\"\\/bfnrt".indexOf(kind) < 0 ? DECLINED : backslash + 2;
    }
    for (int at = backslash + 2; at < backslash + 6; at++) {
      if (!HexFormat.isHexDigit(byteAt(json, at))) {
        return DECLINED;
      }
    }
    return backslash + 6;
  }

  /** Passes one character of two to four bytes, in its shortest form and no surrogate. */
  private static int character(byte[] json, int from) {
    int length = Integer.numberOfLeadingZeros(~json[from] << 24);
    if (length < 2 || length > 4) {
      return DECLINED;
    }
    int point = json[from] & (0x7F >> length);
    for (int at = from + 1; at < from + length; at++) {
      if ((byteAt(json, at) & 0xC0) != 0x80) {
        return DECLINED;
      }
      point = point << 6 | (json[at] & 0x3F);
    }
    int least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    boolean surrogate = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
    return point < least || point > Character.MAX_CODE_POINT || surrogate
        ? DECLINED
        : from + length;
  }
}
