package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The integers or instants of one source in the sampled records, each with its row. */
final class SampleValues {
  /** Long arrays need not all be looked at. */
  private static final int MAX_VALUES = 200_000;

  // Numbers between these two, in some unit, may be times: from 2000 to 2040.
  private static final double FIRST_SECOND = 946_684_800;
  private static final double LAST_SECOND = 2_208_988_800.0;

  final String source;
  final int scale;
  final FieldName name;
  int[] rows = new int[16];
  long[] values = new long[16];
  int size;
  int rowCount;
  private Unit unit = Unit.NUMBER;

  SampleValues(String source, int scale) {
    this.source = source;
    this.scale = scale;
    name = FieldName.of(source);
  }

  void add(int row, Reading.Values read) {
    unit = read.unit();
    rowCount += size == 0 || rows[size - 1] != row ? 1 : 0;
    for (int i = 0; i < read.values().length && size < MAX_VALUES; i++) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      rows[size] = row;
      values[size++] = read.values()[i];
    }
  }

  /**
   * Returns how many of its units make a millisecond, if it is a time.
   *
   * @param countsByOne whether it also looks like a counter, as a time in whole seconds can
   */
  OptionalDouble unitsPerMs(boolean countsByOne) {
    if (unit != Unit.NUMBER) {
      return OptionalDouble.of(unit == Unit.MILLISECONDS ? 1 : 1e6);
    }
    if (size == 0 || name.saysNumber() || name.saysQuantity()) {
      return OptionalDouble.empty();
    }
    long[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1_000) {
      double seconds = sorted[size / 2] / perSecond;
      if (seconds >= FIRST_SECOND && seconds < LAST_SECOND) {
        boolean counter = perSecond == 1 && countsByOne && !name.saysTime();
        return counter ? OptionalDouble.empty() : OptionalDouble.of(perSecond / 1_000);
      }
    }
    return name.saysInstant() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }
}
