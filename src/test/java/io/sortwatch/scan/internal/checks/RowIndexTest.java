package io.sortwatch.scan.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.scan.internal.source.Hashes;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowIndexTest {
  private static final int CAPACITY = 64;

  @Property(tries = 50, seed = "1")
  void findsTheNewestRowOfAHashUntilItIsOverwritten(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RowIndex index = new RowIndex(CAPACITY, new HeapLimit(1 << 20));
    Map<Long, Long> newest = new HashMap<>();
    int hashes = 1 + random.nextInt(300);
    for (long row = 0; row < 2_000; row++) {
      long hash = Hashes.of(random.nextInt(hashes), 0);
      Long before = newest.put(hash, row);

      assertThat(index.put(hash, row))
          .isEqualTo(before == null || row - before >= CAPACITY ? -1 : before);
    }
  }
}
