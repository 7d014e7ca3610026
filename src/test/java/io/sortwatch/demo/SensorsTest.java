package io.sortwatch.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.Measures;
import io.sortwatch.demo.Sensors.Message;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensorsTest {
  private static final int WINDOW_MS = 2_000;
  private static final int CYCLES = 5;

  /** The demo starts at any moment within a window, so the rush starts within one too. */
  @ParameterizedTest
  @ValueSource(longs = {0, 300, 700, 1_000, 1_400, 1_900})
  void theIncidentFiresOnceInEachCycleAndTheRushNever(long startMs) {
    Sensors sensors = new Sensors(new Schedule(startMs));
    Map<String, Drift> rules = new HashMap<>();
    List<String> fired = new ArrayList<>();
    long mostValues = 0;
    for (long endMs = WINDOW_MS;
        endMs <= CYCLES * 1_000L * Schedule.CYCLE_SECONDS;
        endMs += WINDOW_MS) {
      Map<String, List<Message>> bySensor =
          sensors.arrivedBy(endMs - 1).stream().collect(Collectors.groupingBy(Message::sensor));
      for (Map.Entry<String, List<Message>> sensor : bySensor.entrySet()) {
        List<Message> messages = sensor.getValue();
        Measures window = Measures.of(messages.stream().mapToLong(Message::sentMs).toArray());
        long spanMs = messages.get(messages.size() - 1).arrivesMs() - messages.get(0).arrivesMs();
        rules
            .computeIfAbsent(sensor.getKey(), unused -> new Drift())
            .observe(AlertRules.defaults(), window.n(), window.invPerN(), spanMs)
            .stream()
            .filter(Drift.Change::firing)
            .forEach(change -> fired.add(sensor.getKey()));
        mostValues = Math.max(mostValues, window.n());
      }
    }

    assertThat(fired).hasSize(CYCLES).containsOnly(Sensors.DEGRADING);
    assertThat(mostValues).as("the rush happened").isGreaterThan(1_900);
  }
}
