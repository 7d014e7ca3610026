package io.sortwatch.scan.internal.findings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Groups;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One key, or one group, of one partition. There may be millions, so every field counts. */
final class KeyTrail {
  private static final String BINARY = "hex:";

  /** The name in UTF-8, or null for the group of records that have none. */
  final byte @Nullable [] utf8;

  final long firstOffset;
  final long firstTimeMs;
  long lastTimeMs;
  @Nullable SeriesOrder series;

  /** The key's bytes, if its name does not spell them, as with an Avro key. */
  private byte @Nullable [] encodedKey;

  KeyTrail(byte @Nullable [] utf8, long offset, long timeMs) {
    this.utf8 = utf8;
    firstOffset = offset;
    firstTimeMs = timeMs;
    lastTimeMs = timeMs;
  }

  boolean hasName() {
    return utf8 != null;
  }

  @Nullable String name() {
    return utf8 == null ? null : new String(utf8, UTF_8);
  }

  /** Returns how many bytes this had to keep. */
  int rememberKey(byte[] key) {
    if (Groups.name(key).equals(name())) {
      return 0;
    }
    encodedKey = key;
    return key.length + 2 * Long.BYTES;
  }

  /** Returns the bytes that a producer hashed to choose the partition. */
  byte[] key() {
    if (encodedKey != null) {
      return encodedKey;
    }
    String name = Objects.requireNonNull(name());
    return name.startsWith(BINARY)
        ? HexFormat.of().parseHex(name, BINARY.length(), name.length())
        : name.getBytes(UTF_8);
  }
}
