package io.sortwatch.cli;

import static io.sortwatch.TestBroker.bytes;
import static io.sortwatch.schema.Encoded.AVRO_SEQ;
import static io.sortwatch.schema.Encoded.avro;
import static io.sortwatch.schema.Encoded.framed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.TestBroker;
import io.sortwatch.schema.Encoded;
import io.sortwatch.schema.MockRegistry;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scan that cannot decode most payloads cannot tell, whatever the records' timestamps do. */
class ScanUndecodableIT {
  private static final int RECORDS = 600;

  private final TestBroker broker = TestBroker.shared();
  private final String topic = broker.newTopic("undecodable", 1);
  private final MockRegistry registry = new MockRegistry();
  private final String withRegistry = " --schema-registry " + registry.url();

  @AfterEach
  void closeRegistry() {
    registry.close();
  }

  /** From 10,000 on, each payload has 8 bytes, as a binary integer does. */
  @ParameterizedTest
  @ValueSource(ints = {100, 10_000})
  void avroNeedsItsRegistry(int first) {
    registry.avro(1, AVRO_SEQ);
    send(i -> framed(1, seq(first + i)));

    assertCannotTell("", "pass --schema-registry");
    assertInOrder(withRegistry, "field:seq");
    assertInOrder(" --value timestamp", "timestamp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --value field:seq"})
  void theRegistryLacksTheId(String value) {
    send(i -> framed(41, seq(i)));

    assertCannotTell(withRegistry + value, "41");
  }

  @Test
  void thePayloadIsEncrypted() {
    registry.encrypted(1, AVRO_SEQ);
    send(i -> framed(1, seq(i)));

    assertCannotTell(withRegistry, "ENCRYPT");
  }

  @Test
  void theIdIsInAHeaderAndTheBodyCouldPassForText() {
    send(
        i -> seq(2_048 + i),
        (headers, i) -> headers.add("__value_schema_id", framed(1, new byte[0])));

    assertCannotTell("", "pass --schema-registry");
  }

  @Test
  void thePayloadIsBinaryWithNoId() {
    send(i -> Encoded.hex("08%02x1203616263".formatted(i % 100)));

    assertCannotTell("", "is binary");
  }

  @Test
  void thePayloadOnlyLooksLikeJson() {
    send(i -> bytes("{seq=" + i + "}"));

    assertCannotTell("", "JSON");
  }

  @Test
  void aHeaderThatRisesIsOfferedButDoesNotSpeakForThePayloads() {
    send(i -> framed(1, seq(i)), (headers, i) -> headers.add("n", bytes("" + i)));

    JsonNode report = assertCannotTell("", "pass --schema-registry");
    assertThat(report.get("candidates").findValuesAsText("value")).contains("header:n");
    assertInOrder(" --value header:n", "header:n");
  }

  @Test
  void aFewPayloadsThatCanBeReadDoNotSpeakForTheRest() {
    send(i -> i % 3 == 0 ? json(i == 300 ? 290 : i) : framed(1, seq(i)));

    assertCannotTell("", "pass --schema-registry");
    ScanRun given = scan(" --value field:seq");
    assertThat(given.exitCode()).as("a low stale share among a third of the records").isOne();
    assertThat(given.err()).contains("cannot judge", "pass --schema-registry");
  }

  @Test
  void aFewPayloadsThatCannotBeReadAreOnlyRejected() {
    send(i -> i % 10 == 0 ? framed(1, seq(i)) : json(i));

    assertThat(assertInOrder("", "field:seq").at("/rejects/malformed").asInt()).isEqualTo(60);
  }

  /** These start with a zero and then four bytes that could be a schema's id. */
  @Test
  void binaryIntegersThatRiseAreMeasured() {
    send(i -> ByteBuffer.allocate(Long.BYTES).putLong((1L << 24) + 7L * i).array());

    assertInOrder("", "int64");
  }

  @Test
  void textWithNoOrderIsStillJudgedByItsTimestamps() {
    send(i -> bytes("door opened"));

    assertInOrder("", "timestamp");
  }

  private JsonNode assertCannotTell(String options, String cause) {
    ScanRun run = scan(options);
    JsonNode report = ScanRun.parse(run.out());
    assertThat(report.get("verdict").asText()).as(run.out()).isEqualTo("unknown");
    assertThat(report.get("reason").asText()).contains(cause);
    assertThat(report.get("run").isNull()).as("no command to watch something else").isTrue();
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("--fail-above cannot judge", cause);
    return report;
  }

  private JsonNode assertInOrder(String options, String value) {
    JsonNode report = scan(options).report();
    assertThat(report.get("verdict").asText()).isEqualTo("in-order");
    assertThat(report.get("value").asText()).isEqualTo(value);
    return report;
  }

  private ScanRun scan(String options) {
    return ScanRun.on(broker, "--json --fail-above 0.1 --input " + topic + options);
  }

  private void send(IntFunction<byte[]> payloads) {
    send(payloads, (headers, i) -> {});
  }

  private void send(IntFunction<byte[]> payloads, ObjIntConsumer<Headers> headers) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 0; i < RECORDS; i++) {
        ProducerRecord<byte[], byte[]> record =
            new ProducerRecord<>(topic, 0, 1_700_000_040_000L + i, bytes("k"), payloads.apply(i));
        headers.accept(record.headers(), i);
        producer.send(record);
      }
    }
  }

  private static byte[] seq(int value) {
    return avro(AVRO_SEQ, "{'seq':" + value + "}");
  }

  private static byte[] json(int value) {
    return bytes("{\"seq\":" + value + "}");
  }
}
