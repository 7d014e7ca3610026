package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest {
  @ParameterizedTest
  @ValueSource(strings = {"random64", "outliers", "jitter4096", "stragglers10", "stragglers100"})
  void tenMillionValuesFitIn360MebibytesAndNothingIsKept(String workload) throws Exception {
    assertThat(HugeWindow.fits(360, InversionCounter.fast(), workload, 10_000_000)).isTrue();
  }
}
