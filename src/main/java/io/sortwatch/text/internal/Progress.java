package io.sortwatch.text.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;

/** Passes a file's bytes on, and shows on a {@link ProgressLine} how many have been read. */
public final class Progress extends InputStream {
  private final InputStream in;
  private final long size;
  private final ProgressLine line;
  private long done;

  /** Takes the size in bytes, or 0 if it is not known. */
  public Progress(InputStream in, long size, PrintStream err) {
    this(in, size, new ProgressLine(err));
  }

  Progress(InputStream in, long size, ProgressLine line) {
    this.in = in;
    this.size = size;
    this.line = line;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    done += Math.max(count, 0);
    if (count > 0 && line.isDue()) {
      String share = size >= done ? " (" + 100 * done / size + "%)" : "";
      line.show("Read " + done / 1_000_000 + " MB" + share);
    }
    return count;
  }

  /** Clears the line, for a message to take its place. */
  public void erase() {
    line.erase();
  }

  /** Clears the line, and leaves the stream to its owner. */
  @Override
  public void close() {
    erase();
  }
}
