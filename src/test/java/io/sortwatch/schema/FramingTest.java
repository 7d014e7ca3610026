package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.hex;
import static io.sortwatch.schema.Encoded.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.schema.internal.Framing;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
  private static final String GUID = "00112233-4455-6677-8899-aabbccddeeff";
  private static final String GUID_HEADER = "01" + GUID.replace("-", "");

  @AutoClose private final MockRegistry registry = new MockRegistry().avro(1, Encoded.AVRO_SEQ);
  private final Decoding decoding = Decoding.with(registry);

  @Test
  void guidInAHeaderWinsOverWhatLooksLikeAPrefix() {
    String schema = json("{'type':'fixed','name':'F','size':6}");
    registry.answer("/schemas/guids/" + GUID, 200, MockRegistry.schema("AVRO", schema));

    assertThat(decoding.header("__value_schema_id", GUID_HEADER).payload(framed(1, "06")))
        .isEqualTo("'hex:000000000106'");
  }

  @Test
  void protobufIndexesFollowTheGuidInItsHeader() {
    String schema = Encoded.PROTOBUF_SEQ + " message F { int64 other = 1; }";
    registry.answer("/schemas/guids/" + GUID, 200, MockRegistry.schema("PROTOBUF", schema));

    assertThat(decoding.header("__value_schema_id", GUID_HEADER + "00").payload(hex("0806")))
        .isEqualTo("{'seq':3}");
    assertThat(decoding.header("__key_schema_id", GUID_HEADER + "0202").key(hex("0806")))
        .isEqualTo("{\"other\":6}");
  }

  @Test
  void guidIsARejectOnARegistryThatHasNone() {
    assertThat(decoding.header("__value_schema_id", GUID_HEADER).payload(hex("06")))
        .contains("GUID " + GUID, "does not know");
    assertThat(decoding.header("__value_schema_id", "01ff").payload(hex("06")))
        .contains("holds no id or GUID");
  }

  @Test
  void jsonIsLeftAloneWithOrWithoutASchema() {
    registry.put(2, MockRegistry.schema("JSON", "{}"));

    assertThat(decoding.payload("{\"a\":1}".getBytes(UTF_8))).isNull();
    assertThat(decoding.payload(framed(2, "{\"a\":1}".getBytes(UTF_8)))).isEqualTo("{'a':1}");
  }

  @Test
  void keyIsNamedByItsContentWhateverItsId() {
    registry.avro(2, Encoded.AVRO_SEQ).protobuf(3, Encoded.PROTOBUF_SEQ);

    assertThat(List.of(framed(1, "06"), framed(2, "06"), framed(3, "000806")))
        .map(decoding::key)
        .containsOnly("{\"seq\":3}");
    assertThat(decoding.key(framed(9, "06"))).contains("does not know");
  }

  @ParameterizedTest
  @CsvSource({"6b6579", "0000000000000007", "0000019000000007", "00000007112233445566778899aabbcc"})
  void keyOfPlainBytesKeepsItsUsualName(String key) {
    assertThat(decoding.key(hex(key))).isNull();
  }

  @Test
  void apicurio2IsRefusedByName() {
    assertThat(decoding.payload(hex("00 0000000000000001 06"))).contains("REJECT", "Apicurio 2");
    assertThat(decoding.header("apicurio.value.globalId", "0000000000000001").payload(hex("32")))
        .contains("REJECT", "Apicurio 2");
  }

  @ParameterizedTest
  @CsvSource({
    "00 00000001 06, --schema-registry",
    "c301 0102030405060708 06, --schema FILE",
    "00 0000000000000001 06, Apicurio 2",
    "0300 00112233445566778899aabbccddeeff 06, AWS Glue",
    "0305 00112233445566778899aabbccddeeff 789c, AWS Glue"
  })
  void framingThatIsNotReadIsNamed(String payload, String named) {
    assertThat(Framing.explain(hex(payload), name -> null)).contains(named);
  }
}
