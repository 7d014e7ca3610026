package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.Encodings;
import java.util.HexFormat;

/** Names groups, so that distinct keys always have distinct names. */
public final class Groups {
  /** The most characters that a group's name may have. */
  public static final int MAX_LENGTH = 2048;

  private static final String BINARY = "hex:";

  private Groups() {}

  /**
   * Returns a key that is UTF-8 text as it is, and any other as {@code hex:} and its bytes. Text
   * that itself starts with {@code hex:} is given as bytes too, so no two keys share a name.
   */
  public static String name(byte[] key) {
    if (Encodings.isText(key)) {
      String text = new String(key, UTF_8);
      if (!text.startsWith(BINARY)) {
        return text;
      }
    }
    return BINARY + HexFormat.of().formatHex(key);
  }

  /** Returns whether the name is longer than {@link #MAX_LENGTH}. */
  public static boolean tooLong(String name) {
    return name.length() > MAX_LENGTH;
  }
}
