package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportJson;
import io.sortwatch.scan.internal.TopicScan;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.text.internal.Figures;
import io.sortwatch.text.internal.ProgressLine;
import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a running scan shows: a progress bar on a terminal, and with {@code --results}, those. */
final class ScanWatcher implements TopicScan.Watcher, AutoCloseable {
  private static final int BAR_WIDTH = 20;
  private static final int NAME_WIDTH = 30;

  private final PrintStream out;

  private final StopSignal stop;
  private final @Nullable PrintStream results;
  private final ProgressLine line;
  private @Nullable String topic;

  private boolean outputClosed;

  ScanWatcher(Terminal terminal, StopSignal stop, boolean printsResults) {
    this(
        terminal,
        stop,
        printsResults,
        new ProgressLine(
            terminal.err(),
            !printsResults && ProgressLine.standardErrorIsTerminal(),
            System::nanoTime));
  }

  ScanWatcher(Terminal terminal, StopSignal stop, boolean printsResults, ProgressLine line) {
    out = terminal.out();
    this.stop = stop;
    this.line = line;
    results =
        printsResults
            ? new PrintStream(new BufferedOutputStream(out, 1 << 16), false, UTF_8)
            : null;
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
    if (topic != null && of > 0 && line.isDue()) {
      int filled = (int) (BAR_WIDTH * records / of);
      line.show(
          "%s [%s%s] %s%%, %s"
              .formatted(
                  topic,
                  "#".repeat(filled),
                  "-".repeat(BAR_WIDTH - filled),
                  100 * records / of,
                  Figures.count(records, "record")));
    }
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
    line.erase();
  }

  @Override
  public void close() {
    finish();
  }
}
