package io.sortwatch.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;

/** Runs a tracker as the engine does: stored and restored for each window. */
final class Accounts {
  private Accounts() {}

  /** What must not depend on where windows are cut. */
  record NetFigures(long duplicates, long lost, long restarts) {
    static NetFigures of(SequenceFigures sum) {
      return new NetFigures(sum.duplicates(), sum.skipped() - sum.filled(), sum.restarts());
    }
  }

  /** The figures of each window, and last those of the end of input. */
  static List<SequenceFigures> byWindow(long[] values, int wrapBits, IntSupplier windowSizes) {
    List<SequenceFigures> figures = new ArrayList<>();
    byte[] stored = new SequenceTracker(wrapBits).toBytes();
    for (int from = 0; from < values.length; ) {
      int to = (int) Math.min(values.length, (long) from + windowSizes.getAsInt());
      SequenceTracker tracker = SequenceTracker.fromBytes(stored, wrapBits);
      figures.add(tracker.account(Arrays.copyOfRange(values, from, to)));
      stored = tracker.toBytes();
      from = to;
    }
    figures.add(SequenceTracker.fromBytes(stored, wrapBits).finish());
    return figures;
  }

  static NetFigures net(long[] values, int wrapBits, IntSupplier windowSizes) {
    return NetFigures.of(
        byWindow(values, wrapBits, windowSizes).stream()
            .reduce(SequenceFigures.NONE, SequenceFigures::plus));
  }

  /** Reads values such as {@code "1..5 9 7"}. */
  static long[] parse(String text) {
    return Arrays.stream(text.strip().split("[ ,]+"))
        .map(word -> word.split("\\.\\."))
        .flatMapToLong(
            ends ->
                LongStream.rangeClosed(
                    Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])))
        .toArray();
  }
}
