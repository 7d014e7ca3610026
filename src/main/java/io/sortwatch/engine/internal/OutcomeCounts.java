package io.sortwatch.engine.internal;

import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Reject;
import org.jspecify.annotations.Nullable;

/** Counts one partition's records in plain fields, and passes the counts on at each tick. */
final class OutcomeCounts {
  private static final Outcome[] OUTCOMES = Outcome.values();

  private final PartitionObserver observer;
  private final RejectLog log;
  private final long[] counts = new long[OUTCOMES.length];
  private long timesAhead;
  private long rejected;
  private @Nullable Reject firstReject;

  OutcomeCounts(PartitionObserver observer, RejectLog log) {
    this.observer = observer;
    this.log = log;
  }

  @SuppressWarnings("EnumOrdinal") // An index that never leaves this class.
  void add(Outcome outcome) {
    counts[outcome.ordinal()]++;
  }

  void add(Reject reject) {
    add(
        switch (reject.reason()) {
          case MALFORMED -> Outcome.MALFORMED;
          case MISSING -> Outcome.MISSING;
          case LATE -> Outcome.LATE;
          case FUTURE -> Outcome.FUTURE;
          case LIMIT -> Outcome.LIMIT;
        });
    if (rejected++ == 0) {
      firstReject = reject;
    }
  }

  void timeAhead() {
    timesAhead++;
  }

  void report(long wallMs) {
    long records = 0;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        observer.records(OUTCOMES[i], counts[i]);
        records += counts[i];
        counts[i] = 0;
      }
    }
    if (timesAhead > 0) {
      observer.timesAhead(timesAhead);
    }
    log.add(records, rejected, firstReject, wallMs);
    timesAhead = 0;
    rejected = 0;
    firstReject = null;
  }
}
