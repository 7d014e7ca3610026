package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.RecordLimits;
import io.sortwatch.input.internal.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Walks the lines of a {@link Utf8Stream} in place. One that is too long comes in pieces. */
final class Lines {
  private static final int FIRST_CAPACITY = 1 << 16;

  private final InputStream in;
  private final int capacity;
  private byte[] bytes = new byte[FIRST_CAPACITY];
  private int filled;
  private int from;
  private int to;
  private int next;
  private long number;
  private boolean cut;

  Lines(InputStream in, int longestPiece) {
    this.in = in;
    capacity = Math.max(FIRST_CAPACITY, longestPiece + 1);
  }

  /** Gives each line that is not blank as a row, so that a bad line costs only itself. */
  static void read(InputStream text, Row.Destination sink) throws IOException {
    Lines lines = new Lines(text, RecordLimits.RECORD_BYTES);
    while (lines.next()) {
      String line = lines.text();
      if (lines.isCut()) {
        sink.accept(lines.skip(RecordLimits.recordTooLarge()));
      } else if (!line.isBlank()) {
        sink.accept(new Row.WholeLine(lines.number(), line));
      }
    }
  }

  /** Moves to the next line or piece, and returns false at the end. */
  boolean next() throws IOException {
    number += cut ? 0 : 1;
    cut = false;
    from = next;
    to = from;
    do {
      byte[] buffer = bytes;
      for (int i = to, end = filled; i < end; i++) {
        if (buffer[i] == '\n') {
          to = i;
          next = i + 1;
          return true;
        }
      }
      to = filled;
      cut = to - from == capacity;
    } while (!cut && fill());
    next = to;
    return to > from;
  }

  /** Ends a piece early. The rest starts the next one. */
  void endAt(int end) {
    to = end;
    next = end;
  }

  /** Returns whether the line goes on in the next piece. */
  boolean isCut() {
    return cut;
  }

  /** Moves past the rest of a line that is too long, and returns the line as a bad row. */
  Row.Broken skip(Unreadable why) throws IOException {
    Row.Broken row = new Row.Broken(number, text(), why.in("The line"));
    while (cut) {
      next();
    }
    return row;
  }

  String text() {
    return new String(bytes, from, to - from, UTF_8);
  }

  byte[] bytes() {
    return bytes;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  long number() {
    return number;
  }

  private boolean fill() throws IOException {
    if (from > 0) {
      System.arraycopy(bytes, from, bytes, 0, filled - from);
      filled -= from;
      to -= from;
      from = 0;
    } else if (filled == bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(capacity, 2 * filled));
    }
    int count = in.read(bytes, filled, bytes.length - filled);
    filled += Math.max(count, 0);
    return count >= 0;
  }
}
