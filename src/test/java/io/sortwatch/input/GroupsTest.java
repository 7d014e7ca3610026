package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.LIMIT;
import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Reading.Fault.MISSING;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GroupsTest {
  @Test
  void textIsItsOwnNameAndBinaryIsShownInHex() {
    assertThat(Groups.name(bytes("größe 0x1f"))).isEqualTo("größe 0x1f");
    assertThat(Groups.name(ByteBuffer.allocate(8).putLong(1).array()))
        .isEqualTo("hex:0000000000000001");
    assertThat(Groups.name(new byte[] {-1, -2})).isEqualTo("hex:fffe");
  }

  @Test
  void noTwoKeysShareANameNotEvenAKeyAndItsOwnName() {
    Map<String, byte[]> keys = new HashMap<>();
    for (int i = 0; i < 1 << 16; i++) {
      byte[] key = {(byte) (i >> 8), (byte) i};
      for (byte[] each : List.of(key, bytes(Groups.name(key)))) {
        assertThat(keys.computeIfAbsent(Groups.name(each), name -> each)).isEqualTo(each);
      }
    }
  }

  @Test
  void everySourceOfAGroupIsRead() {
    assertThat(accepted(grouped("key", "k", "{\"v\":1}")).group()).isEqualTo("k");
    assertThat(accepted(grouped("key", "", "{\"v\":1}")).group()).isEmpty();
    assertThat(accepted(grouped("partition", "k", "{\"v\":1}")).group()).isNull();
    assertThat(accepted(grouped("header:h", "k", "{\"v\":1}")).group()).isEqualTo("head");
    assertThat(accepted(grouped("field:g", "k", "{\"v\":1,\"g\":1.50}")).group()).isEqualTo("1.50");
    assertThat(accepted(grouped("field:g", "k", "{\"v\":1,\"g\":null}")).group()).isNull();
    assertThat(detail(MISSING, grouped("field:g", "k", "{\"v\":1}"))).contains("--group-by");
    assertThat(detail(MISSING, grouped("header:x", "k", "{\"v\":1}"))).contains("--group-by");
  }

  @Test
  void aGroupThatCannotBeStoredIsRejected() {
    String longest = "語".repeat(Groups.MAX_LENGTH);
    assertThat(accepted(grouped("key", longest, "{\"v\":1}")).group()).isEqualTo(longest);
    assertThat(detail(LIMIT, grouped("key", "k".repeat(Groups.MAX_LENGTH + 1), "{\"v\":1}")))
        .contains("2048", "--group-by");
    assertThat(detail(LIMIT, grouped("field:g", "", "{\"v\":1,\"g\":\"x" + longest + "\"}")))
        .contains("2048");
    assertThat(detail(MALFORMED, grouped("field:g", "", "{\"v\":1,\"g\":\"\\ud800\"}")))
        .contains("Unicode");
  }

  @Test
  void whatCouldSteerATerminalIsEscaped() {
    assertThat(Printable.of("a\n\u001b[2J\u009b\u202e\u2066é😀"))
        .isEqualTo("a\\n\\u001b[2J\\u009b\\u202e\\u2066é😀");
  }

  private static Reading grouped(String source, String key, String payload) {
    return new RecordReader(DEFAULTS.withValue("field:v").withGroupBy(source))
        .read(bytes(key), bytes(payload), TIME, Map.of("h", bytes("head"))::get);
  }
}
