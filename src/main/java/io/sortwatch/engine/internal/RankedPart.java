package io.sortwatch.engine.internal;

import io.sortwatch.engine.internal.ResultPublisher.ClosedPart;
import io.sortwatch.input.internal.KeyList;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.state.internal.UnreadableStateException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A closed part of a series of ordered text, turned into numbers that the counter can take.
 *
 * <p>Lags are unknown until the part is ranked, so each value is stored with its offset:
 *
 * <pre>
 * value  offset - the part's first offset | section: sort key
 * </pre>
 */
final class RankedPart {
  /** At this many bytes a value, ranking takes about as much heap as counting numbers. */
  private static final long BYTES_PER_ALLOWED_VALUE = 16;

  private static final long LEAST_BYTE_LIMIT = 1 << 20;

  private final OpenSeries series;
  private final KeyList keys;
  private final StateWriter offsets = new StateWriter(64);

  RankedPart(OpenSeries series) {
    this.series = series;
    this.keys = new KeyList(series.n, series.keyBytes);
  }

  /** Returns the bytes of sort keys at which a part is full, however few values it has. */
  static long byteLimit(int maxValues) {
    return Math.max(BYTES_PER_ALLOWED_VALUE * maxValues, LEAST_BYTE_LIMIT);
  }

  static void encode(StateWriter out, long offsetInPart, byte[] key) {
    out.number(offsetInPart).section(key);
  }

  void read(StateReader chunk) {
    while (chunk.hasMore()) {
      offsets.number(chunk.number());
      keys.add(chunk.section().rest());
    }
  }

  /**
   * Ranks at least one value, and sets the series' worst lag. The previous result's largest key
   * becomes the lowest rank that is not behind it.
   */
  ClosedPart rank(byte @Nullable [] previousKey) {
    if (keys.size() != series.n) {
      throw UnreadableStateException.partMissing();
    }
    long[] ranks = keys.ranks();
    series.worstLag = new WorstLag();
    StateReader offset = offsets.reader();
    int largest = 0;
    long bar = 0;
    for (int i = 0; i < ranks.length; i++) {
      series.worstLag.add(ranks, i, i + 1, i == 0, 0, series.firstOffset + offset.number());
      largest = ranks[i] > ranks[largest] ? i : largest;
      if (previousKey != null && ranks[i] >= bar && keys.isBelow(i, previousKey)) {
        bar = ranks[i] + 1;
      }
    }
    OptionalLong previous = previousKey == null ? OptionalLong.empty() : OptionalLong.of(bar);
    return new ClosedPart(ranks, previous, keys.get(largest));
  }
}
