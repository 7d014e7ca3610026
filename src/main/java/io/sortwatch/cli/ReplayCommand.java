package io.sortwatch.cli;

import io.sortwatch.cluster.internal.ReplayPace;
import io.sortwatch.cluster.internal.ReplayProducer;
import io.sortwatch.input.FileRecords;
import io.sortwatch.input.Reading;
import io.sortwatch.input.SkippedRow;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.text.internal.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sortwatch replay}: a file's rows onto a topic. */
@Command(
    name = "replay",
    description = "Send a file's rows to a topic, in order: a table's as JSON, a log's as text.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  echo 3 1 2 | sortwatch replay - --topic numbers",
      "  sortwatch replay events.csv --topic events --key field:device --time field:event_ms",
      "  sortwatch replay events.jsonl --topic events --time field:received --speed 60"
    })
final class ReplayCommand implements Runnable {
  @Option(
      names = "--topic",
      paramLabel = "NAME",
      required = true,
      description = "Where to send. Created if missing.")
  private String topic = "";

  @Option(
      names = "--key",
      paramLabel = "SOURCE",
      description =
          "What keys each record: field:PATH or match:REGEX. Default: no key, partition 0.")
  private @Nullable String key;

  @Mixin private final TimeOptions time = new TimeOptions();

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description = "How --time is written, as a DateTimeFormatter pattern. Default: ISO-8601.")
  private @Nullable String timeFormat;

  @Option(names = "--lines", description = "Send each line as it is, in place of JSON.")
  private boolean lines;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "Pace by --time: 1 is real time, 60 a minute a second. Default: no pauses.")
  private @Nullable String speed;

  @Option(names = "--strict", description = "Stop, and exit 2, at the first row that is unusable.")
  private boolean strict;

  @Mixin private final ClusterOptions cluster;
  @Mixin private final FileArgument file;

  private final Terminal terminal;
  private final SkippedRows skipped = new SkippedRows();

  ReplayCommand(Terminal terminal) {
    this.terminal = terminal;
    cluster = new ClusterOptions(terminal);
    file = new FileArgument(terminal);
  }

  @Override
  public void run() {
    FileRecords records =
        Failure.checkingUsage(
            () -> new FileRecords(key, time.source, time.unit, timeFormat, lines));
    if (speed != null && time.source == null) {
      throw Failure.usage("--speed paces rows by their times: name those with --time field:PATH.");
    }
    ReplayPace pace = speed == null ? null : ReplayPace.of(speed);
    try (ReplayProducer producer = new ReplayProducer(cluster::connect, topic, pace)) {
      FileRecords.Sink sink =
          (line, keyBytes, payload, timeMs) -> {
            producer.send(line, keyBytes, payload, timeMs == Reading.NO_TIME ? null : timeMs);
            requireNoFailure(producer);
          };
      try {
        file.read(
            input -> {
              records.read(input, sink, this::skip);
              return producer.flush();
            });
      } catch (Failure failure) {
        // Whoever fixes the file needs to know how much of it the topic already has.
        report(producer);
        throw failure;
      }
      if (report(producer) == 0) {
        throw skipped.noUsableRow();
      }
    }
  }

  private void requireNoFailure(ReplayProducer producer) {
    ReplayProducer.SendFailure first = producer.failure();
    if (first != null) {
      throw Failure.failed(
          "Line %s could not be sent, so %s has only %s of the records: %s"
              .formatted(
                  first.line(), topic, producer.flush(), Diagnosis.of(first.cause()).getMessage()));
    }
  }

  private void skip(SkippedRow row) {
    if (strict) {
      throw Failure.usage("--strict stopped at " + SkippedRows.describe(row));
    }
    skipped.add(row);
  }

  /** Returns how many records were sent. */
  private long report(ReplayProducer producer) {
    long sent = producer.flush();
    requireNoFailure(producer);
    skipped.report(terminal.err());
    if (producer.wasRestamped()) {
      terminal.tell(
          "The topic uses LogAppendTime, so the broker replaced the times of --time; give run the"
              + " same --time to window by them.");
    }
    if (sent > 0) {
      terminal.err().printf("Sent %s record%s to %s.%n", sent, sent == 1 ? "" : "s", topic);
    }
    return sent;
  }
}
