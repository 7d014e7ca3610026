package io.sortwatch.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.ReferenceCounter;
import io.sortwatch.Traces;
import io.sortwatch.sequence.Accounts.NetFigures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequencePropertyTest {
  private static final int[] WRAP_BITS = {0, 0, 0, 2, 8, 16, 36};

  @Property(tries = 1_000, seed = "13")
  void plantedNumbersAreFoundForAnyWindowSize(@ForAll long seed) {
    PlantedStream stream = new PlantedStream(seed);
    SplittableRandom random = new SplittableRandom(~seed);
    int largest = new int[] {1, 5, 100, 100_000}[random.nextInt(4)];

    assertThat(Accounts.net(stream.values, stream.wrapBits, () -> 1 + random.nextInt(largest)))
        .isEqualTo(stream.planted());
  }

  /** Events can coincide by chance so that they fit another cause. No rule was tuned on these. */
  @Test
  void fewerThanOneInAThousandPlantedStreamsIsMisread() {
    long misread =
        LongStream.range(2_000_000, 2_010_000)
            .mapToObj(PlantedStream::new)
            .filter(
                stream ->
                    !NetFigures.of(SequenceTracker.accountWhole(stream.values, stream.wrapBits))
                        .equals(stream.planted()))
            .count();

    System.out.println(misread + " of 10,000 planted streams were misread");
    assertThat(misread).isLessThan(10);
  }

  @Property(tries = 500, seed = "14")
  void eachWindowAgreesWithTheSetOfAllNumbersSeen(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int wrapBits = new int[] {0, 16}[random.nextInt(2)];
    long base = wrapBits == 0 ? random.nextLong(1_000, 1L << 62) : 65_536 - 200;
    int spread = random.nextInt(1, wrapBits == 0 ? 100 : 8);
    SequenceTracker tracker = new SequenceTracker(wrapBits);
    ReferenceCounter reference = new ReferenceCounter();
    tracker.account(new long[] {base});
    reference.account(new long[] {base});
    for (int from = 0; from < 600; ) {
      int size = random.nextInt(1, 60);
      long[] numbers =
          LongStream.range(from, from + size).map(i -> base + i + random.nextInt(spread)).toArray();
      long[] values = Arrays.stream(numbers).map(n -> wrapBits == 0 ? n : n % 65_536).toArray();

      assertThat(tracker.account(values)).isEqualTo(reference.account(numbers));
      from += size;
    }
  }

  @Property(tries = 1_500, seed = "15")
  void totalsOfAnyValuesDoNotDependOnWhereWindowsAreCut(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int wrapBits = WRAP_BITS[random.nextInt(WRAP_BITS.length)];
    long[] values = erratic(random, random.nextInt(1, 600), false);
    long[] unchanged = values.clone();
    NetFigures whole = NetFigures.of(SequenceTracker.accountWhole(values, wrapBits));

    assertThat(values).isEqualTo(unchanged);
    assertThat(whole.lost()).isNotNegative();
    assertThat(Accounts.net(values, wrapBits, () -> 1)).isEqualTo(whole);
    assertThat(Accounts.net(values, wrapBits, () -> random.nextInt(30))).isEqualTo(whole);
  }

  @Property(tries = 100, seed = "16")
  void storedTrackerStaysSmallAndActsAsOneKeptInMemory(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int wrapBits = WRAP_BITS[random.nextInt(WRAP_BITS.length)];
    SequenceTracker kept = new SequenceTracker(wrapBits);
    for (int window = 0; window < 20; window++) {
      SequenceTracker restored = SequenceTracker.fromBytes(kept.toBytes(), wrapBits);
      long[] values =
          random.nextInt(10) == 0 ? random.longs(3_000).toArray() : erratic(random, 200, true);

      assertThat(restored.account(values)).isEqualTo(kept.account(values));
      assertThat(restored.toBytes()).isEqualTo(kept.toBytes()).hasSizeLessThan(44_000);
    }
  }

  @Test
  void recordedDevicesAgreeWithAnIndependentCount() throws IOException {
    long filled = 0;
    for (String trace : List.of("umts-1.csv", "umts-2.csv")) {
      for (Collection<List<Long>> windows : secondsOfEachDevice(trace)) {
        SequenceTracker tracker = new SequenceTracker(0);
        SequenceFigures sum = SequenceFigures.NONE;
        for (List<Long> window : windows) {
          sum = sum.plus(tracker.account(window.stream().mapToLong(Long::longValue).toArray()));
        }
        List<Long> all = windows.stream().flatMap(List::stream).toList();
        TreeSet<Long> distinct = new TreeSet<>(all);
        long absent = distinct.last() - distinct.first() + 1 - distinct.size();

        assertThat(NetFigures.of(sum.plus(tracker.finish())))
            .isEqualTo(new NetFigures(all.size() - distinct.size(), absent, 0));
        filled += sum.filled();
      }
    }
    assertThat(filled).as("numbers that arrived a window late").isPositive();
  }

  private static List<Collection<List<Long>>> secondsOfEachDevice(String trace) throws IOException {
    Map<String, Map<Long, List<Long>>> devices = new HashMap<>();
    List<String> lines = Files.readAllLines(Traces.file(trace));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      devices
          .computeIfAbsent(cells[1], device -> new TreeMap<>())
          .computeIfAbsent(Long.parseLong(cells[0]) / 1_000, second -> new ArrayList<>())
          .add(Long.parseLong(cells[2]));
    }
    return devices.values().stream().map(Map::values).toList();
  }

  /** Mostly counts up by one, between steps of every size in both directions. */
  private static long[] erratic(SplittableRandom random, int length, boolean extremes) {
    long[] values = new long[length];
    long[] counters = {random.nextInt(300), random.nextInt(3_000)};
    int calm = random.nextInt(8, 80);
    int which = 0;
    for (int i = 0; i < length; i++) {
      switch (random.nextInt(calm)) {
        case 0 -> counters[which] = random.nextInt(5);
        case 1 -> counters[which] += random.nextInt(-30, 30);
        case 2 -> counters[which] += random.nextInt(-3_000, 3_000);
        case 3, 4 -> which = 1 - which;
        case 5 -> counters[which] = extremes ? Long.MAX_VALUE - random.nextInt(5) : counters[which];
        default -> {}
      }
      values[i] = counters[which]++;
    }
    return values;
  }
}
