package io.sortwatch.scan.internal.source;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** 64-bit hashes, by which records are compared without being kept. */
public final class Hashes {
  private static final long FNV_PRIME = 0x100000001B3L;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashes() {}

  /** Combines two hashes or numbers, in order, with the finalizer of SplitMix64. */
  public static long of(long first, long second) {
    long z = first * GOLDEN + second + 1;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Returns 0 for null. */
  public static long of(byte @Nullable [] bytes) {
    if (bytes == null) {
      return 0;
    }
    ByteBuffer words = ByteBuffer.wrap(bytes);
    long hash = bytes.length;
    int at = 0;
    for (; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
      hash = of(hash, words.getLong(at));
    }
    for (; at < bytes.length; at++) {
      hash = (hash ^ bytes[at]) * FNV_PRIME;
    }
    return of(hash, 0);
  }

  /** Hashes the text of the scalar that the parser is at. */
  public static long ofText(JsonParser parser) throws IOException {
    char[] text = parser.getTextCharacters();
    int from = parser.getTextOffset();
    int to = from + parser.getTextLength();
    long hash = parser.getTextLength();
    int at = from;
    for (; at + 4 <= to; at += 4) {
      long word =
          text[at]
              | (long) text[at + 1] << 16
              | (long) text[at + 2] << 32
              | (long) text[at + 3] << 48;
      hash = Long.rotateLeft((hash ^ word) * GOLDEN, 29);
    }
    for (; at < to; at++) {
      hash = (hash ^ text[at]) * FNV_PRIME;
    }
    return hash;
  }
}
