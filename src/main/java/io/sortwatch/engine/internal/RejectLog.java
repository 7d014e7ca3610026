package io.sortwatch.engine.internal;

import io.sortwatch.input.Printable;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportJson;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warns of rejects at once, and then at most once a minute, for all partitions together. */
public final class RejectLog {
  private static final long PERIOD_MS = 60_000;

  private final String rejectsTopic;
  private final Consumer<String> warn;
  private long records;
  private long rejected;
  private @Nullable Reject example;
  private long silentUntilMs = Long.MIN_VALUE;

  public RejectLog(String rejectsTopic, Consumer<String> warn) {
    this.rejectsTopic = rejectsTopic;
    this.warn = warn;
  }

  /** Adds some records, of which some were rejected, {@code first} among them. */
  synchronized void add(long moreRecords, long moreRejected, @Nullable Reject first, long wallMs) {
    records += moreRecords;
    rejected += moreRejected;
    if (example == null) {
      example = first;
    }
    if (example == null || wallMs < silentUntilMs) {
      return;
    }
    warn.accept(
        "Records rejected: %d of the last %d. They go to %s. Offset %d of %s-%d is %s: %s"
            .formatted(
                rejected,
                records,
                rejectsTopic,
                example.offset(),
                example.topic(),
                example.partition(),
                ReportJson.word(example.reason()),
                Printable.of(example.detail())));
    records = 0;
    rejected = 0;
    example = null;
    silentUntilMs = wallMs + PERIOD_MS;
  }
}
