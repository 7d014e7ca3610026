package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Tells text from binary bytes, and decodes it. */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Encodings() {}

  /** Returns whether the bytes are UTF-8 with no control characters but tabs and line ends. */
  public static boolean isText(byte[] bytes) {
    boolean ascii = true;
    for (byte b : bytes) {
      if (isControl(b)) {
        return false;
      }
      ascii &= b >= 0;
    }
    return ascii || isUtf8(bytes);
  }

  static boolean hasControl(byte[] bytes) {
    for (byte b : bytes) {
      if (isControl(b)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isControl(byte b) {
    return (b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r') || b == 0x7F;
  }

  static boolean isUtf8(byte[] bytes) {
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    return !UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
  }

  /** Decodes one byte. The five that the code page leaves out stay distinct, as in browsers. */
  public static char windows1252(byte b) {
    char c = b >= 0 ? (char) b : new String(new byte[] {b}, WINDOWS_1252).charAt(0);
    return c == 0xFFFD ? (char) (b & 0xFF) : c;
  }

  static byte[] windows1252ToUtf8(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length);
    for (byte b : bytes) {
      text.append(windows1252(b));
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Decodes UTF-8, or else Windows-1252. Nothing becomes U+FFFD, which would merge groups. */
  static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf(0xFFFD) < 0 || isUtf8(bytes)
        ? text
        : new String(windows1252ToUtf8(bytes), UTF_8);
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    if (bytes.length < prefix.length) {
      return false;
    }
    for (int i = 0; i < prefix.length; i++) {
      if (bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first place from {@code at} that is not JSON white space, or the length. */
  public static int skipSpace(byte[] bytes, int at) {
    // Most records have none, and a loop costs more to enter than this test.
    if (at < bytes.length && bytes[at] > ' ') {
      return at;
    }
    while (at < bytes.length && isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  /** Returns the first byte that is not white space, or -1. */
  public static int first(byte[] bytes) {
    int at = skipSpace(bytes, 0);
    return at < bytes.length ? bytes[at] & 0xFF : -1;
  }

  /** Returns whether a JSON object or array opens at {@code from}, after any white space. */
  public static boolean opensJson(byte[] bytes, int from) {
    int at = skipSpace(bytes, from);
    return at < bytes.length && (bytes[at] == '{' || bytes[at] == '[');
  }
}
