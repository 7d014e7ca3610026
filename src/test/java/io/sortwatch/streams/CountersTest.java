package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Reference;
import io.sortwatch.Traces;
import io.sortwatch.count.InversionCounter;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Result;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of counter, which may change at any restart. */
class CountersTest {
  private static final Selection TIMES =
      Selection.defaults().withValue("timestamp").withGroupBy("partition");
  private static final Settings FAST = Settings.of(Windowing.tumbling(ofSeconds(60)));

  @ParameterizedTest
  @ValueSource(strings = {"umts-1", "umts-2"})
  void bothGiveTheExpectedCountsOnTheRecordedTraces(String trace) throws IOException {
    List<String> expected =
        Files.readAllLines(Traces.file("expected-60s.csv")).stream()
            .filter(row -> row.startsWith(trace + ",timestamps,"))
            .map(row -> row.split(",")[5])
            .toList();

    List<Result> fast = results(trace, FAST);

    assertThat(fast)
        .map(result -> "" + result.measures().inversions())
        .isNotEmpty()
        .isEqualTo(expected);
    assertThat(results(trace, FAST.withCounter(InversionCounter.paper()))).isEqualTo(fast);
  }

  @Test
  void usersOwnRoutineCountsAWindowThatTheDefaultOpened() {
    AtomicLong lists = new AtomicLong();
    InversionCounter own =
        InversionCounter.paper(
            list -> {
              lists.incrementAndGet();
              return Reference.inversions(list.clone());
            });
    long[] values = new SplittableRandom(3).longs(500).toArray();
    try (Rig rig = new Rig(FAST)) {
      rig.send(0, "k", Arrays.toString(values)).commit();

      assertThat(rig.restart(Selection.defaults(), FAST.withCounter(own)).idle(60_000).results())
          .map(Result::measures)
          .containsExactly(Reference.measures(values));
      assertThat(lists).hasPositiveValue();
    }
  }

  private static List<Result> results(String trace, Settings settings) throws IOException {
    try (Rig rig = new Rig(TIMES, settings)) {
      Files.readAllLines(Traces.file(trace + ".csv")).stream()
          .skip(1)
          .forEach(row -> rig.send(Long.parseLong(row.split(",")[3]), null, ""));
      return rig.idle(60_000).results();
    }
  }
}
