package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Different keys have different names, whatever schema their first bytes happen to spell. */
class KeysTest {
  @AutoClose private final MockRegistry registry = new MockRegistry();
  private final Decoding decoding = Decoding.with(registry);

  private List<String> groups(LongStream keys) {
    RecordReader reader =
        new RecordReader(
            Selection.defaults()
                .withValue("timestamp")
                .withSchemas(SchemaSettings.registry(registry.url())));
    return keys.mapToObj(key -> ByteBuffer.allocate(Long.BYTES).putLong(key).array())
        .map(key -> ((Reading.Values) reader.read(key, key, 0, HeaderLookup.NONE)).group())
        .toList();
  }

  private void subject(int id, String subject) {
    registry.answer(
        "/schemas/ids/" + id + "/versions", 200, json("[{'subject':'" + subject + "'}]"));
  }

  @Test
  void binaryLongsThatSpellAJsonSchemasIdKeepTheirOwnNames() {
    registry.put(1, MockRegistry.schema("JSON", "{}"));

    assertThat(groups(LongStream.range(0, 70_000).map(i -> (1 << 24) + i)))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.startsWith("hex:"));
  }

  @Test
  void binaryLongsThatFitVersionsOfAValueSchemaKeepTheirOwnNames() {
    registry.protobuf(1, Encoded.PROTOBUF_SEQ).protobuf(2, Encoded.PROTOBUF_SEQ);
    subject(1, "orders-value");
    subject(2, "orders-value");

    assertThat(groups(LongStream.of(0x1_000806, 0x2_000806)))
        .containsExactly("hex:0000000001000806", "hex:0000000002000806");
  }

  @Test
  void framedKeyOfEightBytesIsStillNamedByItsContent() {
    registry.avro(1, "\"long\"").avro(2, "\"long\"").put(3, MockRegistry.schema("JSON", "{}"));
    subject(1, "orders-key");
    registry.answer("/schemas/ids/2/versions", 501, "");

    assertThat(groups(LongStream.of(0x1_808001, 0x2_808001, 0x3_313233)))
        .containsExactly("8192", "8192", "123");
  }

  @Test
  void keyWithAJsonSchemaMustBeJson() {
    registry.put(1, MockRegistry.schema("JSON", "{}"));

    assertThat(decoding.key(framed(1, "{\"é\": 1}".getBytes(UTF_8)))).isEqualTo("{\"é\": 1}");
    assertThat(List.of("2261ff22", "2261c08022", "31203220", "7b", ""))
        .map(body -> decoding.key(framed(1, body)))
        .allMatch(name -> name.startsWith("REJECT"));
  }

  @Test
  void keyOfAvroBytesIsAllThatFollowsTheId() {
    registry.avro(1, "\"bytes\"");
    registry.avro(2, json("{'type':'bytes','logicalType':'decimal','precision':9,'scale':1}"));

    assertThat(List.of("", "61", "0261"))
        .map(body -> decoding.key(framed(1, body)))
        .containsExactly("\"hex:\"", "\"hex:61\"", "\"hex:0261\"");
    assertThat(List.of("05", "0105", "0205"))
        .map(body -> decoding.key(framed(2, body)))
        .containsExactly("0.5", "26.1", "\"hex:0205\"");
  }
}
