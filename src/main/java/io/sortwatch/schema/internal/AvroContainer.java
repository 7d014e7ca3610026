package io.sortwatch.schema.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Reads Avro container files, which carry their own schema. */
public final class AvroContainer {
  /** Takes each record of a file as JSON, in order. */
  public interface RecordSink {
    void accept(byte[] json) throws IOException;
  }

  static final byte[] MAGIC = {'O', 'b', 'j', 1};

  private AvroContainer() {}

  /** Returns whether a file that starts with these bytes is a container. */
  public static boolean resembles(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /**
   * Reads the file from its first byte to its last. The stream stays the caller's to close.
   *
   * @throws DamagedContainerException if it is cut short, damaged or past a limit
   */
  public static void read(InputStream file, RecordSink sink) throws IOException {
    Formats.requireAvro();
    new AvroBlocks(file).read(sink);
  }
}
