package io.sortwatch.text.internal;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;

/** One line of standard error that is redrawn in place. Short work shows none, nor does a pipe. */
public final class ProgressLine {
  private static final long QUIET_NANOS = Duration.ofMillis(500).toNanos();
  private static final long REFRESH_NANOS = Duration.ofMillis(200).toNanos();

  private final PrintStream err;
  private final boolean visible;
  private final LongSupplier nanoTime;
  private long dueNanos;
  private int width;

  public ProgressLine(PrintStream err) {
    this(err, standardErrorIsTerminal(), System::nanoTime);
  }

  public ProgressLine(PrintStream err, boolean visible, LongSupplier nanoTime) {
    this.err = err;
    this.visible = visible;
    this.nanoTime = nanoTime;
    dueNanos = nanoTime.getAsLong() + QUIET_NANOS;
  }

  /** Returns whether to call {@link #show} now. If so, it is not due again for a while. */
  public boolean isDue() {
    long now = nanoTime.getAsLong();
    boolean due = visible && now - dueNanos >= 0;
    if (due) {
      dueNanos = now + REFRESH_NANOS;
    }
    return due;
  }

  /** Draws the text, escaped, over what was there. */
  public void show(String text) {
    String line = Escaping.forTerminal(text);
    width = Math.max(width, line.length());
    draw(line + " ".repeat(width - line.length()));
  }

  /** Clears the line, for a message to take its place. */
  public void erase() {
    if (width > 0) {
      draw(" ".repeat(width) + "\r");
      width = 0;
    }
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  /** The console is only a fallback: there is none when a file is piped to standard input. */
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
