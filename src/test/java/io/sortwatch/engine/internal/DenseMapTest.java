package io.sortwatch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link PackedMapTest} has the rest. Only here can keys be made to share a hash. */
class DenseMapTest {
  private static final Integer[] KEYS = IntStream.range(0, 200).boxed().toArray(Integer[]::new);

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aLookupOfManyKeysMissesOnlyThoseThatShareAHash(int keysAHash) {
    DenseMap<Integer, Integer> map =
        new DenseMap<>() {
          @Override
          int hashOf(Integer key) {
            return key / keysAHash * 48;
          }

          @Override
          boolean hasKey(Integer item, Integer key) {
            return item.equals(key);
          }
        };
    Set<Integer> expected = new HashSet<>();
    Random random = new Random(1);
    Integer[] found = new Integer[KEYS.length];
    for (int step = 0; step < 2_000; step++) {
      Integer toggled = random.nextInt(KEYS.length);
      if (expected.remove(toggled)) {
        map.remove(toggled);
      } else {
        expected.add(toggled);
        map.add(toggled, toggled);
      }

      map.getMany(KEYS, KEYS.length, found);

      for (Integer key : KEYS) {
        Integer item = expected.contains(key) ? key : null;
        assertThat(map.get(key)).isEqualTo(item);
        assertThat(found[key]).isIn(item, keysAHash == 1 ? item : null);
      }
    }
  }
}
