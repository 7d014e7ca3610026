package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Printable;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportJson;
import io.sortwatch.scan.internal.TopicScan;
import io.sortwatch.scan.internal.findings.Wording;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.text.internal.ProgressLine;
import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a running scan shows: a progress bar on a terminal, and with {@code --results}, those. */
final class ScanWatcher implements TopicScan.Watcher, AutoCloseable {
  private static final long QUIET_NANOS = Duration.ofMillis(500).toNanos();
  private static final long REFRESH_NANOS = Duration.ofMillis(200).toNanos();
  private static final int BAR_WIDTH = 20;
  private static final int NAME_WIDTH = 30;

  private final PrintStream out;
  private final PrintStream err;
  private final StopSignal stop;
  private final @Nullable PrintStream results;
  private final boolean showsBar;
  private final LongSupplier nanoTime;
  private @Nullable String topic;
  private long due;
  private int shown;
  private boolean outputClosed;

  ScanWatcher(Terminal terminal, StopSignal stop, boolean printsResults) {
    this(
        terminal,
        stop,
        printsResults,
        !printsResults && ProgressLine.standardErrorIsTerminal(),
        System::nanoTime);
  }

  ScanWatcher(
      Terminal terminal,
      StopSignal stop,
      boolean printsResults,
      boolean showsBar,
      LongSupplier nanoTime) {
    out = terminal.out();
    err = terminal.err();
    this.stop = stop;
    results =
        printsResults
            ? new PrintStream(new BufferedOutputStream(out, 1 << 16), false, UTF_8)
            : null;
    this.showsBar = showsBar;
    this.nanoTime = nanoTime;
    due = nanoTime.getAsLong() + QUIET_NANOS;
  }

  /** Names the topic for the bar. A file shows its own progress. */
  void begin(String name) {
    topic = name.length() <= NAME_WIDTH ? name : "..." + name.substring(name.length() - NAME_WIDTH);
  }

  @Override
  public boolean isStopped() {
    return outputClosed || stop.await(Duration.ZERO);
  }

  @Override
  public void progress(long records, long of) {
    outputClosed = results != null && out.checkError();
    long now = nanoTime.getAsLong();
    if (!showsBar || topic == null || of <= 0 || now - due < 0) {
      return;
    }
    due = now + REFRESH_NANOS;
    int filled = (int) (BAR_WIDTH * records / of);
    String line =
        "%s [%s%s] %s%%, %s"
            .formatted(
                Printable.of(topic),
                "#".repeat(filled),
                "-".repeat(BAR_WIDTH - filled),
                100 * records / of,
                Wording.count(records, "record"));
    draw(line + " ".repeat(Math.max(0, shown - line.length())));
    shown = Math.max(shown, line.length());
  }

  @Override
  public void result(DetailedResult result) {
    if (results != null) {
      results.writeBytes(ReportJson.writePublication(result));
      results.write('\n');
    }
  }

  /** Writes the last results, and clears the bar for the report. */
  void finish() {
    if (results != null) {
      results.flush();
    }
    if (shown > 0) {
      draw(" ".repeat(shown) + "\r");
      shown = 0;
    }
  }

  @Override
  public void close() {
    finish();
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }
}
