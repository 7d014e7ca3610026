package io.sortwatch.engine.internal;

import io.sortwatch.input.internal.KeyList;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.state.internal.UnreadableStateException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A closed part of a series of ordered text, turned into numbers that the counter can take.
 *
 * <p>A lag in ranks is known only once all values are, so each is stored with its offset:
 *
 * <pre>
 * value  offset - the part's first offset | section: sort key
 * </pre>
 *
 * @param previousMaximum the lowest rank that is not behind the series' previous result
 * @param largestKey what the next result is compared with
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RankedPart(
    long[] ranks, OptionalLong previousMaximum, byte[] largestKey, WorstLag worstLag) {

  /** With this many bytes for each, ranking takes about the heap that counting numbers does. */
  private static final long BYTES_PER_ALLOWED_VALUE = 16;

  private static final long LEAST_BYTE_LIMIT = 1 << 20;

  /** Returns the bytes of sort keys at which a part is full, however few values it has. */
  static long byteLimit(int maxValues) {
    return Math.max(BYTES_PER_ALLOWED_VALUE * maxValues, LEAST_BYTE_LIMIT);
  }

  static void encode(StateWriter out, long offsetInPart, byte[] key) {
    out.number(offsetInPart).section(key);
  }

  /** Gathers the stored values of one part, a chunk at a time. */
  static final class Reader {
    private final OpenSeries series;
    private final KeyList keys;
    private final StateWriter offsets = new StateWriter(64);

    Reader(OpenSeries series) {
      this.series = series;
      this.keys = new KeyList(series.n, series.keyBytes);
    }

    void read(StateReader chunk) {
      while (chunk.hasMore()) {
        offsets.number(chunk.number());
        keys.add(chunk.section().rest());
      }
    }

    /** Ranks at least one value, after the largest key of the previous result, if there is one. */
    RankedPart rank(byte @Nullable [] previousKey) {
      if (keys.size() != series.n) {
        throw UnreadableStateException.partMissing();
      }
      long[] ranks = keys.ranks();
      WorstLag worstLag = new WorstLag();
      StateReader offset = offsets.reader();
      int largest = 0;
      long bar = 0;
      for (int i = 0; i < ranks.length; i++) {
        worstLag.add(ranks, i, i + 1, i == 0, 0, series.firstOffset + offset.number());
        largest = ranks[i] > ranks[largest] ? i : largest;
        if (previousKey != null && ranks[i] >= bar && keys.isBelow(i, previousKey)) {
          bar = ranks[i] + 1;
        }
      }
      return new RankedPart(
          ranks,
          previousKey == null ? OptionalLong.empty() : OptionalLong.of(bar),
          keys.get(largest),
          worstLag);
    }
  }
}
