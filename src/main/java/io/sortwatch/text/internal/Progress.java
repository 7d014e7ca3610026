package io.sortwatch.text.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Shows how much of a long file has been read, on one line of a terminal and nowhere else. */
public final class Progress extends InputStream {
  private static final long QUIET_NANOS = Duration.ofMillis(500).toNanos();
  private static final long REFRESH_NANOS = Duration.ofMillis(200).toNanos();

  private final InputStream in;
  private final long size;
  private final PrintStream err;
  private final boolean visible;
  private final LongSupplier nanoTime;
  private long due;
  private long done;
  private int shown;

  /** Takes the size in bytes, or 0 if it is not known. */
  public Progress(InputStream in, long size, PrintStream err) {
    this(in, size, err, standardErrorIsTerminal(), System::nanoTime);
  }

  Progress(InputStream in, long size, PrintStream err, boolean visible, LongSupplier nanoTime) {
    this.in = in;
    this.size = size;
    this.err = err;
    this.visible = visible;
    this.nanoTime = nanoTime;
    due = nanoTime.getAsLong() + QUIET_NANOS;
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
    long now = nanoTime.getAsLong();
    if (visible && count > 0 && now - due >= 0) {
      due = now + REFRESH_NANOS;
      String share = size >= done ? " (" + 100 * done / size + "%)" : "";
      String line = "Read " + done / 1_000_000 + " MB" + share;
      shown = Math.max(shown, line.length());
      err.print("\r" + line);
      err.flush();
    }
    return count;
  }

  /** Clears the line, for a message to take its place. */
  public void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  /** Clears the line, and leaves the stream to its owner. */
  @Override
  public void close() {
    erase();
  }

  /** The console says only whether input and output both are, which a pipe into '-' spoils. */
  @SuppressWarnings("SystemConsoleNull") // Its replacement is not in Java 17.
  public static boolean standardErrorIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
