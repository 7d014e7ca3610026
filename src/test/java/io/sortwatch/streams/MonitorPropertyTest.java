package io.sortwatch.streams;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Oracle;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.Tries;
import io.sortwatch.input.Selection;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Summary;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MonitorPropertyTest {
  private static final String[] GROUPS = {
    null, "", "a", "b", "ü", "c", "d", "e", "f", "g", "h", "i", "j", "*"
  };

  private record Input(long timeMs, String group, long[] values) {}

  @Property(tries = 400, seed = "20261220")
  void anyWindowingGivesTheOraclesResultsThroughCrashesAndSpills(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Oracle.Rules rules = rules(random);
    List<Input> log = log(random, rules.maxValues() > 100 && rules.count() == 0);
    Oracle oracle = new Oracle(Rig.TOPIC, 0, rules).withApplication("rig");
    for (int offset = 0; offset < log.size(); offset++) {
      Input input = log.get(offset);
      oracle.add(offset, input.timeMs, input.group, input.values);
    }

    Settings settings =
        Settings.of(windowing(rules))
            .withHeapBudget(random.nextBoolean() ? random.nextInt(50, 2_000) : 1 << 30);
    try (Rig rig = new Rig(settings)) {
      while (rig.nextOffset() < log.size()) {
        Input input = log.get((int) rig.nextOffset());
        rig.send(input.timeMs, input.group, Arrays.toString(input.values));
        switch (random.nextInt(30)) {
          case 0 -> rig.crash();
          case 1, 2, 3 -> rig.commit();
          case 4 -> rig.pass(100);
          case 5 ->
              rig.restart(Selection.defaults(), settings.withHeapBudget(random.nextInt(2_000)));
          default -> {}
        }
      }
      rig.commit().crash().idle(1_000).commit().crash().idle(1_000);

      Tries.atLeast(50, "has results", !rig.results().isEmpty());
      Tries.atLeast(15, "has late records", !rig.rejects().isEmpty());
      assertThat(Oracle.bySeries(rig.results())).isEqualTo(Oracle.bySeries(oracle.results()));
      assertThat(byKey(rig.published(DetailedResult.class)))
          .isEqualTo(byKey(oracle.detailedResults()));
      assertThat(
              ReferenceSummary.forgivingRounding(rig.published(Summary.class), oracle.summaries()))
          .isEqualTo(oracle.summaries());
      assertThat(rig.rejects()).map(Reject::offset).isEqualTo(oracle.lateOffsets());
      assertThat(rig.entries().keySet())
          .as("no window, page, head, chunk or summary is left")
          .noneMatch(key -> "WJHCU".indexOf(key.get()[0]) >= 0);
    }
  }

  /**
   * At-least-once processing has no transactions, so a crash can leave any prefix of the writes.
   */
  @Property(tries = 60, seed = "7")
  void anyPrefixOfTheWritesOpensAndCloses(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings =
        Settings.of(windowing(new Oracle.Rules(100, 100, -1, random.nextInt(2) * 90, 60)))
            .withHeapBudget(random.nextInt(100, 4_000));
    try (Rig rig = new Rig(settings)) {
      for (Input input : log(random, false)) {
        rig.send(input.timeMs, input.group, Arrays.toString(input.values));
        if (random.nextInt(4) == 0) {
          rig.commit();
        }
      }
      for (int tries = 0; tries < 20; tries++) {
        int writes = random.nextInt(rig.writes() + 1);
        try (Rig crashed = new Rig(Selection.defaults(), settings, rig.entriesAfter(writes))) {
          Tries.atLeast(
              50,
              "has an open window",
              rig.entriesAfter(writes).keySet().stream().anyMatch(key -> key.get()[0] == 'W'));
          assertThat(crashed.idle(2_000).commit().entries().keySet())
              .noneMatch(key -> key.get()[0] == 'W');
        }
      }
    }
  }

  static Oracle.Rules rules(SplittableRandom random) {
    int maxValues = random.nextInt(3) == 0 ? random.nextInt(1, 12) : 10_000_000;
    if (random.nextInt(4) == 0) {
      return new Oracle.Rules(0, 0, -1, random.nextInt(1, 30), maxValues);
    }
    long size = random.nextLong(1, 200);
    long advance = random.nextBoolean() ? size : random.nextLong(size / 5 + 1, size + 1);
    long grace = random.nextBoolean() ? -1 : random.nextLong(100);
    return new Oracle.Rules(size, advance, grace, 0, maxValues);
  }

  static Windowing windowing(Oracle.Rules rules) {
    Windowing windowing =
        rules.count() > 0
            ? Windowing.counting(rules.count())
            : Windowing.hopping(ofMillis(rules.sizeMs()), ofMillis(rules.advanceMs()));
    return (rules.graceMs() < 0 ? windowing : windowing.byEventTime(ofMillis(rules.graceMs())))
        .withMaxValues(rules.maxValues())
        .withIdleClose(ofMillis(1_000));
  }

  private static List<Input> log(SplittableRandom random, boolean longArrays) {
    List<Input> log = new ArrayList<>();
    long now = random.nextBoolean() ? 0 : 1_700_000_000_000L;
    boolean minutes = random.nextBoolean();
    int groups = random.nextBoolean() ? 5 : GROUPS.length;
    for (int left = random.nextInt(150); left >= 0; left--) {
      now += minutes && random.nextInt(30) == 0 ? random.nextInt(90_000) : 0;
      now += random.nextInt(20) == 0 ? random.nextInt(500) : random.nextInt(8);
      long timeMs = Math.max(0, now - (random.nextInt(5) == 0 ? random.nextInt(200) : 0));
      int length = random.nextInt(4) == 0 ? random.nextInt(40) : 1;
      if (longArrays && random.nextInt(300) == 0) {
        length = 8_000;
      }
      long[] values = LongStream.range(0, length).map(i -> value(random)).toArray();
      log.add(new Input(timeMs, GROUPS[random.nextInt(groups)], values));
    }
    return log;
  }

  private static long value(SplittableRandom random) {
    return switch (random.nextInt(8)) {
      case 0 -> Long.MIN_VALUE;
      case 1 -> Long.MAX_VALUE;
      case 2, 3 -> random.nextLong();
      default -> random.nextInt(10);
    };
  }

  private static Map<String, List<DetailedResult>> byKey(List<DetailedResult> results) {
    return results.stream().collect(Collectors.groupingBy(DetailedResult::key));
  }
}
