package io.sortwatch.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.text.internal.Table.Column;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private static final Table<String> TABLE =
      new Table<>(List.of(Column.left("key", key -> key), Column.right("n", String::length)));

  @Test
  void cellsAreEscapedAndThenAligned() {
    assertThat(TABLE.lines(List.of("a\nb", "0123456789")))
        .containsExactly("key          n", "a\\nb         3", "0123456789  10");
  }

  @Test
  void oneLongCellDoesNotWidenEveryRow() {
    assertThat(TABLE.lines(List.of("a", "b".repeat(99))))
        .endsWith("a" + " ".repeat(39) + "   1", "b".repeat(99) + "  99");
  }
}
