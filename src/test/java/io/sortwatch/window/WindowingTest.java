package io.sortwatch.window;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowingTest {
  private static final Windowing MINUTE = Windowing.tumbling(ofSeconds(60));

  @Test
  void idleCloseDefaultsToWindowPlusGraceOrAMinute() {
    assertThat(MINUTE.byEventTime(ofSeconds(6)).idleCloseMs()).isEqualTo(66_000);
    assertThat(Windowing.tumbling(ofSeconds(2)).idleCloseMs()).isEqualTo(2_000);
    assertThat(Windowing.counting(5).idleCloseMs()).isEqualTo(60_000);
  }

  @Test
  void settingsThatCannotWorkAreRefusedByName() {
    refused(() -> Windowing.tumbling(ofMillis(0)), "--window");
    refused(() -> Windowing.tumbling(ofDays(1_000_000)), "--window");
    refused(() -> Windowing.hopping(ofSeconds(1), ofSeconds(2)), "--advance");
    refused(() -> Windowing.hopping(ofMillis(1_001), ofMillis(1)), "1000 windows");
    refused(() -> Windowing.counting(0), "--window-count");
    refused(() -> Windowing.counting(5).byEventTime(ofSeconds(0)), "--assign event");
    refused(() -> Windowing.tumbling(ofMillis(1)).byEventTime(ofDays(1)), "--grace");
    refused(() -> MINUTE.withMaxValues(0), "--max-window-values");
    refused(() -> MINUTE.withMaxSeries(0), "--max-open-series");
  }

  @ParameterizedTest
  @CsvSource({"0,0,0s", "500ms,500,500ms", "60s,60000,1m", "90m,5400000,90m", "48h,172800000,2d"})
  void equalDurationsAreWrittenAlike(String text, long ms, String written) {
    assertThat(Durations.parse(text)).isEqualTo(ofMillis(ms));
    assertThat(Durations.format(ms)).isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(strings = {"60", "1.5s", "-1s", "s", "", "99999999999999999999d"})
  void durationNeedsAWholeNumberAndAUnit(String text) {
    refused(() -> Durations.parse(text), "as in 60s");
  }

  private static void refused(ThrowingCallable call, String naming) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(naming);
  }
}
