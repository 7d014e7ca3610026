package io.sortwatch.scan.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.scan.internal.source.Hashes;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowIndexTest {
  private static final int CAPACITY = 128;

  @Property(tries = 200, seed = "1")
  void findsTheNewestRowOfAHashUntilItIsOverwritten(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RowIndex index = new RowIndex(CAPACITY, new HeapLimit(1 << 20));
    Map<Long, Long> newest = new HashMap<>();
    int hashes = 1 + random.nextInt(1 << random.nextInt(12));
    // With few high bits, many hashes want the same place.
    long mask = random.nextBoolean() ? -1 : 7L << 61 | (1L << 40) - 1;
    long row = 0;
    for (int group = 0; group < 100; group++) {
      // A long stretch of rows may have nothing to look up.
      row += random.nextInt(20) == 0 ? random.nextLong(1L << random.nextInt(40)) : 0;
      long end = row + 1 + random.nextInt(RowIndex.GROUP);
      long oldest = Math.max(0, end - CAPACITY);
      Map<Long, Long> expected = new HashMap<>();
      for (; row < end; row++) {
        Long before = null;
        if (random.nextInt(10) > 0) {
          long hash = Hashes.of(random.nextInt(hashes), 0) & mask;
          before = newest.put(hash, row);
          index.add(hash, row);
        }
        expected.put(row, before == null || before < oldest ? SeriesIndex.NONE : before);
      }

      index.lookUp(oldest);

      expected.forEach((each, before) -> assertThat(index.earlier(each)).isEqualTo(before));
    }
  }
}
