package io.sortwatch.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ReplayPaceTest {
  @Test
  void recordsAreDueAsTheirTimesSayAndLateOnesAtOnce() {
    ReplayPace pace = ReplayPace.of("10x");
    assertThat(pace.delayNanos(5_000, 700)).isZero();
    assertThat(pace.delayNanos(6_000, 700)).isEqualTo(100_000_000);
    assertThat(pace.delayNanos(4_000, 100_000_700)).isZero();
    assertThat(pace.delayNanos(7_000, 150_000_700)).isEqualTo(50_000_000);
  }

  @Test
  void aSpeedMustBePositive() {
    for (String speed : new String[] {"0", "-1", "NaN", "fast"}) {
      assertThatThrownBy(() -> ReplayPace.of(speed)).hasMessageContaining("--speed");
    }
  }
}
