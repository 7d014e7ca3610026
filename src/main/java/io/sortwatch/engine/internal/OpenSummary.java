package io.sortwatch.engine.internal;

import io.sortwatch.report.Lateness;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one window of a partition adds up to so far.
 *
 * <pre>
 * version | {@link WindowSums} of all series | of the pooled ones | tagged fields
 * tag 1  a {@link LatenessHistogram}, while the clock is in the window
 * tag 2  max | p50 | p99 | p999, once it has left
 * tag 3  duplicates | skipped | filled | restarts
 * </pre>
 */
final class OpenSummary {
  private static final int HISTOGRAM = 1;
  private static final int LATENESS = 2;
  private static final int SEQUENCE = 3;

  final long slot;
  final WindowSums all = new WindowSums();

  /** The results that were too small for the alert rules. */
  final WindowSums pooled = new WindowSums();

  SequenceFigures sequence = SequenceFigures.NONE;
  boolean stored;
  boolean changed;

  private @Nullable LatenessHistogram histogram;
  private @Nullable Lateness lateness;

  OpenSummary(long slot) {
    this.slot = slot;
  }

  static OpenSummary decode(long slot, StateReader in) {
    OpenSummary summary = new OpenSummary(slot);
    summary.stored = true;
    summary.all.read(in);
    summary.pooled.read(in);
    StateReader field = in.tagged(HISTOGRAM);
    if (field != null) {
      summary.histogram = LatenessHistogram.decode(field);
    }
    field = in.tagged(LATENESS);
    if (field != null) {
      summary.lateness =
          Lateness.of(field.number(), field.number(), field.number(), field.number());
    }
    field = in.tagged(SEQUENCE);
    if (field != null) {
      summary.sequence =
          SequenceFigures.of(field.number(), field.number(), field.number(), field.number());
    }
    return summary;
  }

  StateWriter encode() {
    StateWriter out = StateWriter.value(256);
    all.write(out);
    pooled.write(out);
    if (histogram != null) {
      out.tagged(HISTOGRAM, histogram.encode(new StateWriter(256)));
    }
    if (lateness != null) {
      out.tagged(
          LATENESS,
          numbers(lateness.maxMs(), lateness.p50Ms(), lateness.p99Ms(), lateness.p999Ms()));
    }
    if (!sequence.isZero()) {
      out.tagged(
          SEQUENCE,
          numbers(
              sequence.duplicates(), sequence.skipped(), sequence.filled(), sequence.restarts()));
    }
    return out;
  }

  void add(CountedSeries counted, boolean pool) {
    changed = true;
    all.add(counted);
    if (pool) {
      pooled.add(counted);
    }
    SequenceFigures figures = counted.result().sequence();
    if (figures != null && !figures.isZero()) {
      sequence = sequence.plus(figures);
    }
  }

  void addLateness(long latenessMs) {
    changed = true;
    if (histogram == null) {
      histogram = new LatenessHistogram();
    }
    histogram.add(latenessMs);
  }

  /** Replaces the histogram by its four figures, so that a long grace costs little heap. */
  @Nullable Lateness settleLateness() {
    if (histogram != null) {
      lateness = histogram.lateness();
      histogram = null;
      changed = true;
    }
    return lateness;
  }

  private static StateWriter numbers(long... numbers) {
    StateWriter out = new StateWriter(48);
    Arrays.stream(numbers).forEach(out::number);
    return out;
  }
}
