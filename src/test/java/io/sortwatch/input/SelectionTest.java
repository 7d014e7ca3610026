package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sortwatch.input.internal.EpochUnit;
import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TextOrder;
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
  void theViewHasEachOptionAsAType() {
    Selection given = DEFAULTS.withCompare("hex").withValues(List.of("match:a,b", "key:int32"));
    SelectionView view = SelectionView.of(given.withGroupBy("field:id").withTimeUnit("US"));
    assertThat(view.parts())
        .extracting(part -> part.kind() + " " + part.name())
        .containsExactly("MATCH a,b", "KEY int32", "FIELD id", "TIMESTAMP ");
    assertThat(view.order()).isEqualTo(TextOrder.HEX);
    assertThat(view.timeUnit()).isEqualTo(EpochUnit.US);
    assertThat(SelectionView.of(given).timeUnit()).as("the original").isEqualTo(EpochUnit.AUTO);
  }

  @Test
  void anOptionsInstantIsReadAsARecordsTimeIs() {
    for (String text :
        List.of("2025-03-01", "2025-03-01T01:00+01:00", "1740787200", "1740787200000")) {
      assertThat(Instants.epochMs(text)).as(text).hasValue(1_740_787_200_000L);
    }
    for (String text : List.of("", "yesterday", "2025-02-30", "1969-12-31", "-1")) {
      assertThat(Instants.epochMs(text)).as(text).isEmpty();
    }
  }

  @Test
  void aBadOptionIsRefusedByName() {
    refuses(() -> DEFAULTS.withValue("seq"), "--value", "field:seq");
    refuses(() -> DEFAULTS.withValue("field:"), "--value", "field:PATH");
    refuses(() -> DEFAULTS.withGroupBy("payload"), "--group-by", "partition");
    refuses(() -> DEFAULTS.withTime("key"), "--time", "timestamp");
    refuses(() -> DEFAULTS.withTimeUnit("days"), "--time-unit", "auto, s, ms, us or ns.");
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
