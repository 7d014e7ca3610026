package io.sortwatch.scan.internal.findings;

/** Follows the values of one series, and files those that are out of place. */
abstract sealed class SeriesOrder permits CounterSeries, RisingSeries, TextSeries {
  /** The heap of the largest subclass, while its values are in order. */
  static final int BYTES = 80;

  // The sums over the engine's results for this series.
  long n;
  long inversions;
  long stale;

  static SeriesOrder of(OrderEvidence evidence) {
    evidence.heap.add(BYTES);
    return switch (evidence.profile.kind()) {
      case COUNTER -> new CounterSeries();
      case NUMBER, TIME -> new RisingSeries();
      case TEXT -> new TextSeries();
    };
  }

  /** Returns true only if the series cannot have had this value, which saves looking it up. */
  abstract boolean isNew(long value, OrderEvidence evidence);

  /** Takes the next value, and returns whether it is other than expected. */
  abstract boolean accept(Sighting sighting, OrderEvidence evidence);

  /** Takes a record of this series that had no usable value. */
  abstract void acceptBlank(boolean tombstone);

  /** Decides what is still undecided, because no more values will come. */
  abstract void finish(KeyTrail group, OrderEvidence evidence);
}
