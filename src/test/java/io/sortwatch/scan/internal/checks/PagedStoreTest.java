package io.sortwatch.scan.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PagedStoreTest {
  private static final HexFormat HEX = HexFormat.of();

  @Property(tries = 30, seed = "5")
  void behavesAsASortedMap(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PagedStore store = new PagedStore(new HeapLimit(1L << 30));
    NavigableMap<byte[], byte[]> model = new TreeMap<>(Arrays::compareUnsigned);
    for (int step = 0; step < 2_000; step++) {
      byte[] key = key(random);
      boolean shrinking = step / 500 % 2 == 1;
      if (random.nextInt(10) < (shrinking ? 8 : 1)) {
        key = Objects.requireNonNullElse(model.ceilingKey(key), key);
        store.put(key, null);
        model.remove(key);
      } else {
        byte[] value =
            new byte[random.nextInt(30) == 0 ? random.nextInt(5_000) : random.nextInt(60)];
        random.nextBytes(value);
        store.put(key, value);
        model.put(key, value);
      }
      byte[] probe = key(random);
      assertThat(store.get(probe)).isEqualTo(model.get(probe));
      if (step % 50 == 0 && Arrays.compareUnsigned(key, probe) <= 0) {
        int most = random.nextInt(100);
        assertThat(shown(store.range(key, probe, most).stream()))
            .isEqualTo(shown(model.subMap(key, true, probe, true).entrySet().stream().limit(most)));
      }
    }
  }

  @Test
  void givesBackTheHeapOfWhatIsDeleted() {
    HeapLimit heap = new HeapLimit(1 << 20);
    PagedStore store = new PagedStore(heap);
    for (int round = 0; round < 3; round++) {
      int count = 0;
      while (!heap.isReached()) {
        store.put((round + "/" + count++).getBytes(StandardCharsets.UTF_8), new byte[50]);
      }
      assertThat(count).isBetween(10_000, (9 << 20) / 8 / 50);
      while (count > 0) {
        store.put((round + "/" + --count).getBytes(StandardCharsets.UTF_8), null);
      }
    }
  }

  private static byte[] key(SplittableRandom random) {
    byte[] key = new byte[random.nextInt(5)];
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) (random.nextInt(6) * 51);
    }
    return key;
  }

  private static List<String> shown(Stream<Map.Entry<byte[], byte[]>> entries) {
    return entries.map(e -> HEX.formatHex(e.getKey()) + "=" + HEX.formatHex(e.getValue())).toList();
  }
}
