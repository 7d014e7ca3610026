package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.avro;
import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.json;
import static io.sortwatch.schema.Encoded.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.schema.internal.SchemaDecoder;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroTest {
  private static final String ORDER =
      record(
          "Order",
          """
          {'name':'tag','type':'string'},
          {'name':'seq','type':['null','long']},
          {'name':'next','type':['null','Order']},
          {'name':'lines','type':{'type':'array','items':{'type':'record','name':'Line','fields':[
            {'name':'n','type':'int'},{'name':'ok','type':'boolean'},{'name':'w','type':'double'}]}}},
          {'name':'notes','type':{'type':'map','values':['string','long','Line']}},
          {'name':'state','type':{'type':'enum','name':'State','symbols':['NEW','DONE']}},
          {'name':'last','type':'long'}
          """);

  @AutoClose private final MockRegistry registry = new MockRegistry();
  private final Decoding decoding = Decoding.with(registry);

  @Test
  void randomRecordsAreWhatAvroItselfReads() throws IOException {
    registry.avro(1, ORDER);
    Schema schema = new Schema.Parser().parse(ORDER);
    ObjectMapper mapper = new ObjectMapper();
    SchemaDecoder decoder = SchemaSettings.registry(registry.url()).decoder(List.of("last"));

    for (Object value : new RandomData(schema, 500, 7)) {
      byte[] payload = framed(1, avro(schema, value));
      JsonNode expected = mapper.readTree(GenericData.get().toString(value));

      assertThatNoException()
          .isThrownBy(
              () -> {
                assertThat(mapper.readTree(decoder.whole(payload, name -> null)))
                    .isEqualTo(expected);
                assertThat(new String(decoder.selected(payload, name -> null), UTF_8))
                    .isEqualTo("{\"last\":" + expected.get("last") + "}");
              });
    }
  }

  @Test
  void unionIsNotPartOfAPath() {
    registry.avro(1, ORDER);
    byte[] payload =
        framed(
            1,
            avro(
                ORDER,
                """
                {'tag':'é','seq':{'long':9},'next':null,'lines':[{'n':4,'ok':true,'w':0.5}],
                 'notes':{'a':{'Line':{'n':6,'ok':false,'w':1}}},'state':'DONE','last':1}
                """));

    assertThat(decoding.payload(payload, "seq", "tag")).isEqualTo("{'tag':'é','seq':9}");
    assertThat(decoding.payload(payload, "lines.*.n")).isEqualTo("{'lines':[{'n':4}]}");
    assertThat(decoding.payload(payload, "/notes/a/n")).isEqualTo("{'notes':{'a':{'n':6}}}");
    assertThat(decoding.payload(payload, "next.seq")).isEqualTo("{'seq':9,'next':null}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'long','logicalType':'timestamp-millis'              | d20f     | '1970-01-01T00:00:01.001Z'
          'long','logicalType':'timestamp-millis'              | 01       | '1969-12-31T23:59:59.999Z'
          'long','logicalType':'timestamp-micros'              | d20f     | '1970-01-01T00:00:00.001001Z'
          'long','logicalType':'timestamp-nanos'               | d20f     | '1970-01-01T00:00:00.000001001Z'
          'long','logicalType':'local-timestamp-millis'        | d00f     | '1970-01-01T00:00:01Z'
          'long','connect.name':'io.debezium.time.Timestamp'      | d20f  | '1970-01-01T00:00:01.001Z'
          'long','connect.name':'io.debezium.time.MicroTimestamp' | d20f  | '1970-01-01T00:00:00.001001Z'
          'long','connect.name':'io.debezium.time.NanoTimestamp'  | d20f  | '1970-01-01T00:00:00.000001001Z'
          'long','logicalType':'timestamp-millis' | feffffffffffffffff01  | 'a time outside the years 0 to 9999'
          'int','logicalType':'date'                           | 3e       | '1970-02-01T00:00:00Z'
          'int','logicalType':'time-millis'                    | 3e       | 31
          'bytes','logicalType':'decimal','precision':9,'scale':2 | 04ff06 | -2.50
          'fixed','name':'F','size':2,'logicalType':'decimal','precision':4 | 0100 | 256
          'fixed','name':'F','size':16,'logicalType':'uuid' | 000102030405060708090a0b0c0d0e0f | '00010203-0405-0607-0809-0a0b0c0d0e0f'
          'bytes'                                              | 041234   | 'hex:1234'
          'float'                                              | cdcccc3d | 0.1
          'array','items':'long'                               | 030402040206 00 | [1,2,3]
          'record','name':'io.debezium.data.VariableScaleDecimal','fields':[{'name':'scale','type':'int'},{'name':'value','type':'bytes'}] | 020219 | 2.5
          """)
  void typeIsReadForWhatItMeans(String type, String body, String expected) {
    registry.avro(1, json("{'type':" + type + "}"));

    assertThat(decoding.payload(framed(1, body))).isEqualTo(expected);
  }

  @Test
  void instantsAreWrittenAsTheJdkWritesThem() {
    String schema = json("{'type':'long','logicalType':'timestamp-micros'}");
    registry.avro(1, schema);

    new Random(3)
        .longs(500, -60_000_000_000_000_000L, 250_000_000_000_000_000L)
        .forEach(
            micros ->
                assertThat(decoding.payload(framed(1, avro(schema, "" + micros))))
                    .isEqualTo(
                        "'"
                            + Instant.EPOCH
                                .plusSeconds(micros / 1_000_000)
                                .plusNanos(micros % 1_000_000 * 1000)
                            + "'"));
  }

  @Test
  void eachRecordIsReadWithItsOwnVersion() {
    registry.avro(1, Encoded.AVRO_SEQ);
    registry.avro(2, record("E", "{'name':'pad','type':'string'},{'name':'seq','type':'int'}"));

    assertThat(decoding.payload(framed(1, "06"), "seq")).isEqualTo("{'seq':3}");
    assertThat(decoding.payload(framed(2, "0278 08"), "seq")).isEqualTo("{'seq':4}");
  }

  @Test
  void referencesAreResolvedThroughEveryLevel() {
    String inner = "{'name':'inner','type':'E'}";
    registry
        .put(
            1,
            MockRegistry.schema(
                "AVRO",
                record("Outer", "{'name':'mid','type':'Mid'}," + inner),
                "Mid",
                "shop/mid v1",
                "E",
                "e"))
        .answer(
            "/subjects/shop%2Fmid%20v1/versions/1",
            200, MockRegistry.schema("AVRO", record("Mid", inner), "E", "e"))
        .answer("/subjects/e/versions/1", 200, MockRegistry.schema("AVRO", Encoded.AVRO_SEQ));

    assertThat(decoding.payload(framed(1, "02 04")))
        .isEqualTo("{'mid':{'inner':{'seq':1}},'inner':{'seq':2}}");
    assertThat(registry.requests())
        .map(MockRegistry.Request::path)
        .containsOnlyOnce("/subjects/e/versions/1?deleted=true");
  }

  @Test
  void recordThatDoesNotFitIsRejectedEvenAfterItsField() {
    registry.avro(1, record("E", "{'name':'seq','type':'long'},{'name':'s','type':'string'}"));

    assertThat(decoding.payload(framed(1, "06 0478"), "seq")).startsWith("REJECT is cut short");
    assertThat(decoding.payload(framed(1, "06 0278 00"), "seq")).contains("has bytes left");
    assertThat(decoding.payload(framed(1, "06 02ff"), "s")).contains("not UTF-8");
    assertThat(decoding.payload(framed(1, "06 02ff"), "seq")).isEqualTo("{'seq':3}");
  }
}
