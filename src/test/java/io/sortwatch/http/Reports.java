package io.sortwatch.http;

import io.sortwatch.count.Measures;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Result;

/** Published records to test with. Window {@code i} is the i-th span of two seconds. */
final class Reports {
  static final long EPOCH = 1_700_000_000_000L;

  private Reports() {}

  static long end(int window) {
    return EPOCH + 2000L * (window + 1);
  }

  /** A window of 100 millisecond times. */
  static Result result(String topic, int partition, String group, int window, long inversions) {
    Measures measures = new Measures(100, inversions, 4, 5, 1500, 250);
    return result(topic, partition, group, window, measures, "ms");
  }

  static Result result(
      String topic, int partition, String group, int window, Measures measures, String unit) {
    long end = end(window);
    return new Result(
        topic,
        partition,
        group,
        end - 2000,
        end,
        0,
        Result.ClosedBy.TIME,
        0,
        9,
        7L,
        measures,
        unit);
  }

  static Alert drift(String topic, String group, int window, Alert.State state) {
    return new Alert(
        topic, 0, group, Alert.Rule.DRIFT, state, end(window - 1), end(window), 9, 0.5);
  }
}
