package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Test
  void itDescribesAllSixOptionsCanonically() {
    Selection selection =
        DEFAULTS.withValue(" Field:a.B").withTime("HEADER:t").withTimeUnit("US").withWrapBits(16);
    assertThat(selection.describe())
        .isEqualTo(
            Map.of(
                "value", "field:a.B",
                "group-by", "key",
                "time", "header:t",
                "time-unit", "us",
                "scale", "0",
                "wrap-bits", "16"));
  }

  @Test
  void aNewerOptionIsDescribedOnlyWhenItIsNotAtItsDefault() {
    assertThat(DEFAULTS.withTombstones("skip").describe()).hasSize(6);
    Selection selection =
        DEFAULTS
            .withCompare("HEX")
            .withValues(List.of("key:INT64", "match: (a) "))
            .withTimeFormat("HH:mm")
            .withTombstones("measure");
    assertThat(selection.describe())
        .hasSize(9)
        .containsEntry("value", "key:int64,match: (a) ")
        .containsEntry("compare", "hex")
        .containsEntry("time-format", "HH:mm")
        .containsEntry("tombstones", "measure");
  }

  @Test
  void aBadOptionIsRefusedByName() {
    refuses(() -> DEFAULTS.withValue("seq"), "--value", "field:seq");
    refuses(() -> DEFAULTS.withValue("field:"), "--value", "field:PATH");
    refuses(() -> DEFAULTS.withGroupBy("payload"), "--group-by", "partition");
    refuses(() -> DEFAULTS.withTime("key"), "--time", "timestamp");
    refuses(() -> DEFAULTS.withTimeUnit("days"), "--time-unit");
    refuses(() -> DEFAULTS.withScale(-1), "--scale");
    refuses(() -> DEFAULTS.withScale(19), "--scale");
    refuses(() -> DEFAULTS.withWrapBits(1), "--wrap-bits");
    refuses(() -> DEFAULTS.withWrapBits(37), "--wrap-bits");
    refuses(() -> DEFAULTS.withScale(1).withValue("timestamp"), "--scale", "timestamp");
  }

  private static void refuses(Runnable creation, String... words) {
    assertThatIllegalArgumentException().isThrownBy(creation::run).withMessageContainingAll(words);
  }
}
