package io.sortwatch.notify.internal;

import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.text.internal.ScanLine;
import java.time.Instant;
import java.util.List;

/** Alerts of one minute, for the tests of notifications. */
final class SampleAlerts {
  static final ScanLine SCAN =
      new ScanLine("kafka:9092", List.of("--value", "field:version", "--group-by", "key"));
  static final Message MESSAGE = new Message("shop", alert -> SCAN);
  private static final long START = Instant.parse("2025-03-01T09:00:00Z").toEpochMilli();

  private SampleAlerts() {}

  static DetailedAlert firing(String topic, String group) {
    return alert(topic, group, Alert.State.FIRING, 2);
  }

  static DetailedAlert alert(String topic, String group, Alert.State state, double invPerN) {
    return DetailedAlert.of(
        new Alert(topic, 2, group, Alert.Rule.DRIFT, state, START, START + 60_000, invPerN, 0.001));
  }
}
