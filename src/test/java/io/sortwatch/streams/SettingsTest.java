package io.sortwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.window.Windowing;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private final Settings settings = Settings.of(Windowing.counting(10));

  @Test
  void allMonitorsOfAProcessShareOneHeapBudget() {
    Settings other = Settings.of(Windowing.counting(20)).withName("other");

    assertThat(other.heapBudget()).isSameAs(settings.heapBudget());
  }

  @Test
  void rulesForATopicLeaveTheOriginalAlone() {
    AlertRules strict = AlertRules.defaults().withAbove(0);
    Settings first = settings.withAlertRules("a", strict);
    Settings second = first.withAlertRules("b", strict);

    assertThat(first.alertRules("b")).isEqualTo(AlertRules.defaults());
    assertThat(second.alertRules("a")).isEqualTo(second.alertRules("b")).isEqualTo(strict);
  }
}
