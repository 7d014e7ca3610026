package io.sortwatch.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private long nowMs;
  private final ProgressLine line =
      new ProgressLine(new PrintStream(err, true, UTF_8), true, () -> nowMs * 1_000_000);

  @Test
  void isDueAfterHalfASecondAndThenFiveTimesASecond() {
    assertThat(LongStream.range(0, 1_000).filter(this::isDueAt)).containsExactly(500L, 700L, 900L);
  }

  @Test
  void aShorterLineCoversTheLongerOne() {
    line.show("a\tb");
    line.show("c");
    line.erase();

    assertThat(err.toString(UTF_8)).isEqualTo("\ra\\tb\rc   \r    \r");
  }

  private boolean isDueAt(long ms) {
    nowMs = ms;
    return line.isDue();
  }
}
