package io.sortwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Oracle;
import io.sortwatch.Reference;
import io.sortwatch.Tries;
import io.sortwatch.count.Measures;
import io.sortwatch.input.ReferenceOrder;
import io.sortwatch.input.Selection;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.streams.StreamsBuilder;
import org.junit.jupiter.api.Test;

/** {@code --compare} on a topic. */
class RankedValuesTest {
  private static final Selection TEXT = Selection.defaults().withCompare("text");

  private record Input(long timeMs, String group, List<String> texts) {}

  /** A text's place among all texts of the log, and the record that it came in. */
  private record Value(long place, long offset) {}

  @Property(tries = 120, seed = "20261221")
  void anyWindowingAgreesWithBruteForceThroughCrashesAndSpills(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Oracle.Rules rules = MonitorPropertyTest.rules(random);
    String order = List.of("natural", "hex", "text").get(random.nextInt(3));
    List<Input> log = log(random);
    TreeSet<String> distinct = new TreeSet<>(ReferenceOrder.of(order));
    log.forEach(input -> distinct.addAll(input.texts));
    List<String> sorted = List.copyOf(distinct);
    Oracle oracle = new Oracle(Rig.TOPIC, 0, rules);
    Map<String, List<Value>> byGroup = new HashMap<>();
    for (int offset = 0; offset < log.size(); offset++) {
      Input input = log.get(offset);
      long[] places =
          input.texts.stream().mapToLong(text -> sorted.indexOf(distinct.floor(text))).toArray();
      oracle.add(offset, input.timeMs, input.group, places);
      for (long place : places) {
        byGroup.computeIfAbsent(input.group, g -> new ArrayList<>()).add(new Value(place, offset));
      }
    }

    Settings settings =
        Settings.of(MonitorPropertyTest.windowing(rules))
            .withHeapBudget(random.nextBoolean() ? random.nextInt(500, 5_000) : 1 << 30);
    try (Rig rig = new Rig(TEXT.withCompare(order), settings)) {
      while (rig.nextOffset() < log.size()) {
        Input input = log.get((int) rig.nextOffset());
        rig.send(input.timeMs, input.group, json(input.texts));
        switch (random.nextInt(30)) {
          case 0 -> rig.crash();
          case 1, 2, 3 -> rig.commit();
          default -> {}
        }
      }
      rig.commit().crash().idle(1_000).commit().crash().idle(1_000);

      List<DetailedResult> results = rig.published(DetailedResult.class);
      assertThat(results.stream().map(RankedValuesTest::withoutLags).toList())
          .containsExactlyInAnyOrderElementsOf(
              oracle.detailedResults().stream().map(RankedValuesTest::withoutLags).toList());
      Tries.atLeast(25, "has lags to check", rules.graceMs() < 0 && !results.isEmpty());
      if (rules.graceMs() < 0) {
        assertLagsAreInRanks(results, byGroup, rules.count() > 0);
      }
      assertThat(rig.entries().keySet()).noneMatch(key -> "WJHCU".indexOf(key.get()[0]) >= 0);
    }
  }

  @Test
  void longTextsEndAPartBeforeTheyFillTheHeap() {
    Windowing windowing = Windowing.counting(5_000).withMaxValues(10_000);
    try (Rig rig = new Rig(TEXT, Settings.of(windowing))) {
      for (int i = 5_000; i > 0; i--) {
        rig.send(0, "k", "%0255d".formatted(i));
        if (i == 3_000) {
          rig.commit().crash();
        }
      }
      // Each key is its 255 bytes and an end mark, and 4,096 of them are the least limit, 1 MiB.
      assertThat(rig.results())
          .extracting(Result::closedBy, r -> r.measures().inversions(), Result::behindPrevious)
          .containsExactly(
              tuple(Result.ClosedBy.LIMIT, 4096L * 4095 / 2, 0L),
              tuple(Result.ClosedBy.COUNT, 904L * 903 / 2, 904L));
    }
  }

  @Test
  void aSequenceOfTextIsRefused() {
    Settings settings = Settings.of(Windowing.counting(5)).withSequence();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sortwatch.watch(new StreamsBuilder(), List.of("in"), TEXT, settings))
        .withMessageContainingAll("--sequence", "--compare");
  }

  /** By arrival, a result holds a stretch of its group's values, which is ranked again here. */
  private static void assertLagsAreInRanks(
      List<DetailedResult> results, Map<String, List<Value>> byGroup, boolean counting) {
    Map<String, Integer> ends = new HashMap<>();
    for (DetailedResult detailed : results) {
      Result result = detailed.result();
      List<Value> all = byGroup.get(result.group());
      String window = result.group() + (counting ? "" : " " + result.windowStart());
      int from =
          ends.getOrDefault(
              window, (int) all.stream().filter(v -> v.offset < result.firstOffset()).count());
      List<Value> values = all.subList(from, from + (int) result.measures().n());
      ends.put(window, from + values.size());
      List<Long> places = values.stream().map(Value::place).distinct().sorted().toList();
      long[] ranks = values.stream().mapToLong(value -> places.indexOf(value.place)).toArray();

      assertThat(result.measures()).isEqualTo(Reference.measures(ranks));
      assertThat(result.lagUnit()).isEqualTo("ranks");
      long bar = detailed.stale().orElseThrow() > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
      assertThat(detailed.worstOffset().stream().boxed().toList())
          .isEqualTo(
              Reference.worstPlace(ranks, bar).stream()
                  .mapToObj(i -> values.get(i).offset)
                  .toList());
    }
  }

  private static List<Object> withoutLags(DetailedResult detailed) {
    Result r = detailed.result();
    Measures m = r.measures();
    return Arrays.asList(
        r.group(),
        r.windowStart(),
        r.windowEnd(),
        r.part(),
        r.closedBy(),
        r.firstOffset(),
        r.lastOffset(),
        r.behindPrevious(),
        m.n(),
        m.inversions(),
        m.runs(),
        m.outOfOrder(),
        detailed.stale());
  }

  private static List<Input> log(SplittableRandom random) {
    List<Input> log = new ArrayList<>();
    long now = 1_700_000_000_000L;
    String prefix = random.nextBoolean() ? "" : "7".repeat(160) + "-";
    for (int left = random.nextInt(100); left >= 0; left--) {
      now += random.nextInt(20) == 0 ? random.nextInt(500) : random.nextInt(8);
      long timeMs = now - (random.nextInt(5) == 0 ? random.nextInt(200) : 0);
      List<String> texts =
          Stream.generate(
                  () -> "%s%x/%d".formatted(prefix, random.nextInt(8, 18), random.nextInt(12)))
              .limit(random.nextInt(4) == 0 ? random.nextInt(12) : 1)
              .toList();
      log.add(new Input(timeMs, "g" + random.nextInt(5), texts));
    }
    return log;
  }

  private static String json(List<String> texts) {
    return texts.stream().map(text -> '"' + text + '"').collect(Collectors.joining(",", "[", "]"));
  }
}
