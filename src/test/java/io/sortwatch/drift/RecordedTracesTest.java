package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedTracesTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 10, 15, 20, 30, 60})
  void neitherTraceFiresAloneNorDoesTheBetterAfterTheWorse(int seconds) throws IOException {
    assertThat(replay(new Watched(), "umts-1.csv", seconds).fired()).isEmpty();

    Watched series = replay(new Watched(), "umts-2.csv", seconds);
    assertThat(series.fired()).isEmpty();
    assertThat(replay(series, "umts-1.csv", seconds).fired()).isEmpty();
  }

  @Test
  void theWorseAfterTheBetterFiresOnceInItsThirdWindow() throws IOException {
    int join = windows("umts-1.csv", 20).size();

    Watched series = replay(replay(new Watched(), "umts-1.csv", 20), "umts-2.csv", 20);

    assertThat(series.fired()).containsExactly(join + 3);
    assertThat(series.resolved()).isEmpty();
    assertThat(series.changes().get(0).baseline()).isBetween(0.18, 0.24);
  }

  private static Watched replay(Watched series, String trace, int seconds) throws IOException {
    for (List<Long> values : windows(trace, seconds)) {
      double inversions = 0;
      for (int i = 0; i < values.size(); i++) {
        long value = values.get(i);
        inversions += values.subList(0, i).stream().filter(earlier -> earlier > value).count();
      }
      // The clock is the largest time so far, and a window's first value is the one that moved it.
      long spanMs = Collections.max(values) - values.get(0);
      series.window(values.size(), inversions / values.size(), spanMs);
    }
    return series;
  }

  /** Each event time joins the window that holds the largest time so far. */
  private static Collection<List<Long>> windows(String trace, int seconds) throws IOException {
    List<String> rows = Files.readAllLines(Traces.file(trace));
    int column = List.of(rows.get(0).split(",")).indexOf("event_ms");
    Map<Long, List<Long>> windows = new TreeMap<>();
    long clock = 0;
    for (String row : rows.subList(1, rows.size())) {
      long time = Long.parseLong(row.split(",")[column]);
      clock = Math.max(clock, time);
      windows.computeIfAbsent(clock / (seconds * 1000L), start -> new ArrayList<>()).add(time);
    }
    return windows.values();
  }
}
