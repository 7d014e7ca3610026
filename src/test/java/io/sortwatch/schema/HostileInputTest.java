package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.hex;
import static io.sortwatch.schema.Encoded.json;
import static io.sortwatch.schema.Encoded.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import io.sortwatch.TestProcess;
import io.sortwatch.Tries;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.schema.internal.AvroContainer;
import io.sortwatch.schema.internal.DamagedContainerException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import org.apache.avro.Schema;
import org.apache.avro.util.RandomData;

/** Bytes and schemas built to be costly, read in a JVM of their own with a small heap. */
class HostileInputTest {
  private static final String HUGE_COUNT = "feffffffffffffff7f";
  private static final String AVRO_TREE =
      record(
          "T",
          """
          {'name':'seq','type':'long'},{'name':'s','type':'string'},{'name':'f','type':'double'},
          {'name':'d','type':{'type':'bytes','logicalType':'decimal','precision':9}},
          {'name':'a','type':{'type':'array','items':'int'}},{'name':'b','type':'boolean'},
          {'name':'m','type':{'type':'map','values':'float'}},{'name':'t','type':['null','T']}
          """);
  private static final String PROTO_TREE =
      json(
          """
          syntax = 'proto3'; import 'google/protobuf/timestamp.proto';
          message T {
            sint64 seq = 1; T t = 2; string s = 3; repeated fixed32 a = 4; map<string, T> m = 5;
            oneof o { google.protobuf.Timestamp at = 6; bytes b = 7; }
            message In { T t = 1; }
          }
          message U { double seq = 1; }
          """);

  @Example
  void eachIsRejectedAndTheNextRecordIsRead() {
    List<String> jvm = List.of("-Xmx96m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
    try (TestProcess child = TestProcess.java(jvm, Map.of(), Reader.class, List.of())) {
      assertThat(child.awaitExit(Duration.ofMinutes(4))).as(child.stderr()).isZero();
      List<String> lines = child.stdout().lines().toList();
      assertThat(lines).contains("finished");
      for (String kind : List.of("changed Avro", "changed Protobuf", "random bytes")) {
        List<String> outcomes = lines.stream().filter(line -> line.startsWith(kind)).toList();
        assertThat(outcomes).as(kind).isNotEmpty();
        for (String outcome : outcomes) {
          // Random bytes are a sound record too seldom to require it.
          if (kind.startsWith("changed")) {
            Tries.atLeast(10, kind + " read", outcome.endsWith("Values"));
          }
          Tries.atLeast(10, kind + " rejected", outcome.endsWith("Rejected"));
        }
      }
    }
  }

  /** Ends with an exception if a record throws, or is read when it must not be. */
  static final class Reader {
    private final MockRegistry registry;
    private final RecordReader reader;
    private final Decoding decoding;
    private final Random random = new Random(5);
    private int lastId = 10;

    private Reader(MockRegistry registry) {
      this.registry = registry.avro(1, Encoded.AVRO_SEQ).avro(2, AVRO_TREE).protobuf(3, PROTO_TREE);
      SchemaSettings schemas = SchemaSettings.registry(registry.url()).withPatience(ofMinutes(2));
      reader = new RecordReader(Selection.defaults().withValue("field:seq").withSchemas(schemas));
      decoding = new Decoding(schemas);
    }

    public static void main(String[] args) throws IOException {
      try (MockRegistry registry = new MockRegistry()) {
        Reader hostile = new Reader(registry);
        hostile.arbitraryAndTruncatedBytes();
        hostile.hugeLengths();
        hostile.deepRecords();
        hostile.deepSchemas();
        hostile.containers();
      }
      System.out.println("finished");
    }

    private void arbitraryAndTruncatedBytes() {
      for (Object value : new RandomData(new Schema.Parser().parse(AVRO_TREE), 40, 5)) {
        byte[] sound = framed(2, Encoded.avro(new Schema.Parser().parse(AVRO_TREE), value));
        for (int length = 5; length < sound.length; length++) {
          rejected(Arrays.copyOf(sound, length), "cut short");
        }
        mutate("changed Avro", sound, 300);
      }
      String proto = "0806 1207 0802 1a03616263 2204 01000000 2a07 0a0161 12020804 3204 083c1005";
      for (String indexes : List.of("00", "", "0202", "040000", "0100")) {
        mutate("changed Protobuf", framed(3, indexes + proto), 5000);
      }
      rejected(framed(3, "00 0806 1207 0802"), "cut short");
      for (int i = 0; i < 30_000; i++) {
        byte[] body = new byte[random.nextInt(24)];
        random.nextBytes(body);
        report("random bytes", framed(2 + i % 2, body));
      }
    }

    private void mutate(String kind, byte[] sound, int times) {
      for (int i = 0; i < times; i++) {
        byte[] changed = Arrays.copyOf(sound, sound.length - random.nextInt(2));
        changed[5 + random.nextInt(changed.length - 5)] = (byte) random.nextInt();
        report(kind, changed);
      }
    }

    private void report(String kind, byte[] payload) {
      System.out.println(kind + ": " + read(payload).getClass().getSimpleName());
    }

    private void hugeLengths() {
      rejected(avro(seqOf("'string'"), "feffffff0f 61"), "cut short");
      rejected(avro(seqOf("{'type':'fixed','name':'F','size':2000000000}"), "61"), "cut short");
      rejected(avro(seqOf("{'type':'array','items':'long'}"), HUGE_COUNT + "02"), "cut short");
      rejected(avro(seqOf("{'type':'map','values':'null'}"), HUGE_COUNT + "00"), "cut short");
      String nulls = "{'type':'array','items':'null'}";
      rejected(avro(seqOf(nulls), HUGE_COUNT), "more values than the limit");
      rejected(
          avro(record("E", "{'name':'other','type':" + nulls + "}"), HUGE_COUNT), "more values");
      String wordy = "{'type':'enum','name':'W','symbols':['" + "w".repeat(40_000) + "']}";
      rejected(
          avro(seqOf("{'type':'array','items':" + wordy + "}"), "a09c01" + "00".repeat(10_001)),
          "16 MiB");
      String decimal = "{'type':'bytes','logicalType':'decimal','precision':9,'scale':2000000000}";
      rejected(avro(seqOf(decimal), "0201"), "decimal past the limit");
      rejected(framed(3, "00 1a ffffffff07 61"), "cut short");
      rejected(framed(3, "00 1a ffffffffffffffffff01"), "cut short");
      rejected(framed(3, "feffffff07 00"), "does not fit");
    }

    private void deepRecords() {
      rejected(avro(record("E", "{'name':'seq','type':'E'}"), ""), "deeper than the limit");
      String list = record("E", "{'name':'other','type':['null','E']}");
      rejected(avro(list, "02".repeat(500_000) + "00"), "deeper than the limit");
      rejected(framed(3, "00" + "4b".repeat(500_000)), "does not fit");
      ByteString nested = ByteString.EMPTY;
      for (int depth = 0; depth < 2000; depth++) {
        nested = BytesValue.of(nested).toByteString().concat(ByteString.fromHex("1000"));
      }
      registry.protobuf(++lastId, json("syntax='proto3'; message N { N seq = 1; int32 n = 2; }"));
      rejected(framed(lastId, nested.toByteArray()), "deeper than the limit");
    }

    private void deepSchemas() {
      // Each level holds the one below twice, so an empty record stands for 2^60 values.
      String doubling = record("L0", "");
      for (int level = 1; level <= 60; level++) {
        String fields = "{'name':'a','type':%s},{'name':'b','type':'L%d'}";
        doubling = record("L" + level, fields.formatted(doubling, level - 1));
      }
      rejected(avro(doubling, ""), "more values than the limit");
      String arrays = "{'type':'array','items':".repeat(20_000) + "'int'" + "}".repeat(20_000);
      rejected(avro(json(arrays), ""), "is not valid Avro");
      registry.protobuf(++lastId, "message M {".repeat(50_000) + "}".repeat(50_000));
      rejected(framed(lastId, "00"), "names schema id");
      ObjectNode cycle =
          MockRegistry.schema("PROTOBUF", json("import 'a.proto'; message M {}"), "a.proto", "a");
      registry.put(++lastId, cycle).answer("/subjects/a/versions/1", 200, cycle);
      rejected(framed(lastId, "00"), "imports itself");
    }

    private void containers() {
      HexFormat digits = HexFormat.of();
      String marker = "11".repeat(16);
      String header =
          "4f626a01 02 16%s 0c%s 00 %s"
              .formatted(
                  digits.formatHex("avro.schema".getBytes(UTF_8)),
                  digits.formatHex("\"null\"".getBytes(UTF_8)),
                  marker);
      for (String file :
          List.of(
              "4f626a01 02" + HUGE_COUNT,
              "4f626a01" + HUGE_COUNT + "0000".repeat(5000),
              header + "02 feffffff0f",
              header + HUGE_COUNT + "00" + marker)) {
        assertThatExceptionOfType(DamagedContainerException.class)
            .isThrownBy(() -> AvroContainer.read(new ByteArrayInputStream(hex(file)), json -> {}));
      }
    }

    private static String seqOf(String type) {
      return record("E", "{'name':'seq','type':" + type + "}");
    }

    private byte[] avro(String schema, String body) {
      registry.avro(++lastId, schema);
      return framed(lastId, body);
    }

    private void rejected(byte[] payload, String cause) {
      assertThat(read(payload))
          .isInstanceOfSatisfying(
              Reading.Rejected.class, reject -> assertThat(reject.detail()).contains(cause));
    }

    private Reading read(byte[] payload) {
      decoding.key(payload);
      Reading reading = reader.read(null, payload, 0, HeaderLookup.NONE);
      Reading next = reader.read(null, framed(1, new byte[] {6}), 0, HeaderLookup.NONE);
      assertThat(((Reading.Values) next).values()).containsExactly(3);
      return reading;
    }
  }
}
