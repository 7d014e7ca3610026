package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Selection;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.SortKeys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The values of one source in the sampled records, each with its row. Text is ranked. */
final class SampleValues {
  /** Long arrays need not all be looked at. */
  private static final int MAX_VALUES = 200_000;

  // Numbers between these two, in some unit, may be times: from 2000 to 2040.
  private static final double FIRST_SECOND = 946_684_800;
  private static final double LAST_SECOND = 2_208_988_800.0;

  /** A number that is not named like a time is one only if it is this near the timestamps. */
  private static final long NEAR_MS = Duration.ofDays(30).toMillis();

  /** Reads these values from a record. */
  final Selection selection;

  final FieldName name;
  final int[] rows;
  final long[] values;
  final int rowCount;

  /** For a time, and otherwise 0. */
  final double unitsPerMs;

  /** Collects readings in the order of their rows. */
  static final class Builder {
    private final Selection selection;
    private final IntStream.Builder rows = IntStream.builder();
    private final LongStream.Builder values = LongStream.builder();
    private final List<byte[]> sortKeys = new ArrayList<>();
    private Unit unit = Unit.NUMBER;
    private int size;

    Builder(Selection selection) {
      this.selection = selection;
    }

    void add(int row, Reading.Values read) {
      if (size >= MAX_VALUES) {
        return;
      }
      int count = read.values().length;
      if (selection.isRanked()) {
        count = SortKeys.count(read.values());
        sortKeys.addAll(SortKeys.unpack(read.values()));
      } else {
        unit = read.unit();
        Arrays.stream(read.values()).forEach(values);
      }
      for (size += count; count > 0; count--) {
        rows.add(row);
      }
    }

    SampleValues build(long[] timestamps) {
      // Ranks are doubled, so that text never seems to go up by one.
      Map<byte[], Long> ranks = new TreeMap<>(Arrays::compareUnsigned);
      sortKeys.forEach(key -> ranks.put(key, 0L));
      long[] next = {0};
      ranks.replaceAll((key, none) -> next[0] += 2);
      sortKeys.forEach(key -> values.add(Objects.requireNonNull(ranks.get(key))));
      int[] allRows = rows.build().toArray();
      long[] all = values.build().toArray();
      FieldName name = FieldName.of(selection.values().get(0));
      double unitsPerMs = unit == Unit.NANOSECONDS ? 1e6 : unit == Unit.MILLISECONDS ? 1 : 0;
      if (unit == Unit.NUMBER && size > 0 && !name.rulesOutTime()) {
        long middle = Arrays.stream(all).sorted().skip(size / 2).findFirst().orElseThrow();
        unitsPerMs = epochUnitsPerMs(middle, name.saysTime() ? -1 : timestamps[allRows[size / 2]]);
      }
      return new SampleValues(selection, allRows, all, unitsPerMs);
    }
  }

  private SampleValues(Selection selection, int[] rows, long[] values, double unitsPerMs) {
    this.selection = selection;
    this.rows = rows;
    this.values = values;
    this.unitsPerMs = unitsPerMs;
    name = FieldName.of(source());
    rowCount =
        (int) IntStream.range(0, rows.length).filter(i -> i == 0 || rows[i] != rows[i - 1]).count();
  }

  String source() {
    return selection.values().get(0);
  }

  /** Returns whether it is the whole payload, which is what {@code run} measures by default. */
  boolean isPayload() {
    return List.of("payload", "int32", "int64").contains(source());
  }

  /** Returns whether only the leading check can have it, since that alone is read in full. */
  boolean mustLead() {
    return selection.isRanked() || rowCount < rows.length || source().contains("*");
  }

  /** Returns the same values as those of a counter that wraps around. */
  SampleValues wrapping(int bits) {
    return new SampleValues(selection.withWrapBits(bits), rows, values, 0);
  }

  /** Returns the cell of a row, or a negative number if it has none. */
  int cellOf(int row) {
    return Arrays.binarySearch(rows, row);
  }

  private static double epochUnitsPerMs(long value, long nearMs) {
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1_000) {
      double seconds = value / perSecond;
      if (seconds >= FIRST_SECOND && seconds < LAST_SECOND) {
        return nearMs < 0 || Math.abs(1_000 * seconds - nearMs) < NEAR_MS ? perSecond / 1_000 : 0;
      }
    }
    return 0;
  }
}
