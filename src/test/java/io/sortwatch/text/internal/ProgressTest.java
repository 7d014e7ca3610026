package io.sortwatch.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aLongReadIsShownAndThenErased() throws IOException {
    assertThat(shown(true, 300))
        .isEqualTo("\rRead 2 MB (50%)\rRead 3 MB (75%)\r" + " ".repeat(15) + "\r");
  }

  @Test
  void nothingIsShownForAShortReadOrOffATerminal() throws IOException {
    assertThat(shown(true, 1)).isEmpty();
    assertThat(shown(false, 300)).isEmpty();
  }

  private static String shown(boolean terminal, long msForEachRead) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    try (Progress progress =
        new Progress(
            new ByteArrayInputStream(new byte[4_000_000]),
            4_000_000,
            new ProgressLine(
                new PrintStream(err, true, UTF_8),
                terminal,
                () -> nanos.addAndGet(msForEachRead * 1_000_000)))) {
      for (int i = 0; i < 3; i++) {
        assertThat(progress.read(new byte[1_000_000])).isEqualTo(1_000_000);
      }
    }
    return err.toString(UTF_8);
  }
}
