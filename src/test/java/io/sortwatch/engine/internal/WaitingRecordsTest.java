package io.sortwatch.engine.internal;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.BruteForce;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Records that wait are counted, and limits act, as if each were taken at once. */
class WaitingRecordsTest {
  private static final long WALL_MS = 1_800_000_000_000L;
  private static final Windowing SECONDS = Windowing.tumbling(ofSeconds(1));

  private final List<String> published = new ArrayList<>();

  @Property(seed = "1", tries = 200)
  void eachRecordPublishesWhatItWouldWithNoWaiting(@ForAll Random random) {
    int maxSeries = 60 + random.nextInt(200);
    int maxValues = 60 + random.nextInt(random.nextBoolean() ? 10 : 200);
    int keys = random.nextBoolean() ? 1 + random.nextInt(3) : 300;
    Windowing windowing = SECONDS.withMaxSeries(maxSeries).withMaxValues(maxValues);
    Model model = new Model(maxSeries, maxValues);
    MapStore store = new MapStore();
    published.clear();
    TaskMonitor monitor = open(windowing, store);
    for (int offset = 0; offset < 3_000; offset++) {
      Reading.Values record =
          new Reading.Values(
              "k" + random.nextInt(keys),
              offset,
              random.longs(random.nextInt(200) == 0 ? 30 : 1, 0, 100).toArray(),
              random.nextInt(500) == 0 ? Unit.NANOSECONDS : Unit.NUMBER);
      monitor.accept("in", record, offset, WALL_MS);
      assertThat(published).containsExactlyInAnyOrderElementsOf(model.take(record, offset));
      published.clear();
      if (random.nextInt(1_000) == 0) {
        monitor.write();
        monitor.close();
        monitor = open(windowing, store);
      }
    }
    monitor.finish();
    assertThat(published).containsExactlyInAnyOrderElementsOf(model.closeWindow());
  }

  private TaskMonitor open(Windowing windowing, MapStore store) {
    return new TaskMonitor(
        EngineSettings.of(windowing),
        store,
        0,
        InputLog.NONE,
        new HeapBudget(1L << 30),
        WorkBudget.unlimited(),
        publication -> {
          if (publication instanceof DetailedReject reject) {
            published.add("reject " + reject.reject().offset());
          } else if (publication instanceof DetailedResult detailed) {
            Result result = detailed.result();
            published.add(
                List.of(
                        result.group(),
                        result.firstOffset(),
                        result.lastOffset(),
                        result.measures().n(),
                        result.measures().inversions())
                    .toString());
          }
        });
  }

  /** One window of a second at a time, in plain lists. */
  private static final class Model {
    private final int maxSeries;
    private final int maxValues;
    private final Map<String, List<long[]>> valuesAndOffsets = new LinkedHashMap<>();
    private final Map<String, Unit> units = new HashMap<>();

    Model(int maxSeries, int maxValues) {
      this.maxSeries = maxSeries;
      this.maxValues = maxValues;
    }

    List<String> take(Reading.Values record, long offset) {
      List<String> expected = record.timeMs() % 1_000 == 0 ? closeWindow() : new ArrayList<>();
      List<long[]> part = valuesAndOffsets.get(record.group());
      if (part == null
          ? valuesAndOffsets.size() == maxSeries
          : !part.isEmpty() && units.get(record.group()) != record.unit()) {
        expected.add("reject " + offset);
        return expected;
      }
      part = valuesAndOffsets.computeIfAbsent(record.group(), group -> new ArrayList<>());
      units.put(record.group(), record.unit());
      for (long value : record.values()) {
        part.add(new long[] {value, offset});
        if (part.size() == maxValues) {
          close(record.group(), expected);
        }
      }
      return expected;
    }

    List<String> closeWindow() {
      List<String> expected = new ArrayList<>();
      valuesAndOffsets.keySet().forEach(group -> close(group, expected));
      valuesAndOffsets.clear();
      return expected;
    }

    private void close(String group, List<String> expected) {
      List<long[]> part = valuesAndOffsets.get(group);
      if (!part.isEmpty()) {
        long[] values = part.stream().mapToLong(pair -> pair[0]).toArray();
        long last = part.get(part.size() - 1)[1];
        expected.add(
            List.of(group, part.get(0)[1], last, values.length, BruteForce.inversions(values))
                .toString());
        part.clear();
      }
    }
  }
}
