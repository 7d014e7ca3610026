package io.sortwatch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedMapTest {
  @Property(tries = 100, seed = "5")
  void behavesAsALinkedMapThatRemembersItsChanges(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PackedMap packed = new PackedMap();
    Map<Integer, byte[]> expected = new LinkedHashMap<>();
    Set<Integer> changed = new HashSet<>();
    int keys = random.nextInt(1, 300);
    for (int step = 0; step < 2_000; step++) {
      int number = random.nextInt(keys);
      byte[] key = {(byte) number, (byte) (number >> 8)};
      byte[] item = {key[0], key[1], (byte) step};
      assertThat(packed.get(key) == expected.get(number)).isTrue();
      // Phases of growth and of shrinking force rebuilds in both directions.
      if (random.nextInt(20) < (step / 500 % 2 == 0 ? 3 : 19)) {
        assertThat(packed.remove(key) == expected.remove(number)).isTrue();
        changed.remove(number);
      } else {
        if (packed.replace(key, item) == null) {
          packed.add(key, item);
        }
        expected.put(number, item);
        changed.add(number);
      }
      if (random.nextInt(100) == 0) {
        assertThat(packed.stream().toList().equals(List.copyOf(expected.values()))).isTrue();
        assertThat(packed.changed().collect(Collectors.toSet()))
            .isEqualTo(changed.stream().map(expected::get).collect(Collectors.toSet()));
        packed.markUnchanged();
        changed.clear();
      }
    }
  }

  @Example
  void walkVisitsEveryItemOnceWhileThoseBehindItAreRemoved() {
    PackedMap packed = new PackedMap();
    for (int key = 0; key < 200; key++) {
      packed.add(new byte[] {(byte) key}, new byte[] {(byte) key});
    }

    List<Integer> visited = new ArrayList<>();
    for (byte[] item = packed.next(); item != null; item = packed.next()) {
      visited.add(item[0] & 0xFF);
      if (item[0] % 50 != 0) {
        packed.remove(item);
      }
    }

    assertThat(visited).isEqualTo(IntStream.range(0, 200).boxed().toList());
  }
}
