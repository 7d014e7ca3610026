package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtobufTest {
  private static final String TWO_MESSAGES =
      """
      message First { string name = 1; }
      message Second {
        int64 seq = 1;
        map<string, int32> counts = 2;
        message A { int64 seq = 1; }
        message B { string label = 1; sint64 seq = 2; }
        message C { sint64 seq = 2; int64 other = 3; }
        message D { int64 seq = 2; }
      }
      """;

  @AutoClose private final MockRegistry registry = new MockRegistry();
  private final Decoding decoding = Decoding.with(registry);

  private void proto3(String text) {
    registry.protobuf(1, json("syntax = 'proto3';\n" + text));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zigzag indexes                      | 0202 0807
          unsigned indexes, as Python writes  | 0101 0807
          no indexes, as kafkajs writes       | 0807
          nested, the map entry not counted   | 040200 0807
          nested, the map entry counted       | 040202 0807
          nested and unsigned                 | 020101 0807
          a name, as Apicurio writes          | 080a065365636f6e64 0807
          a name and then indexes             | 080a065365636f6e64 0202 0807
          the name of a nested message        | 030a0141 0807
          a full name                         | 0a0a085365636f6e642e41 0807
          """)
  void everyClientsIndexesAreRead(String spelling, String body) {
    proto3(TWO_MESSAGES);

    assertThat(decoding.payload(framed(1, body), "seq")).isEqualTo("{'seq':7}");
  }

  @Test
  void indexesThatFitTwoMessagesAreReadOnlyIfBothAgree() {
    proto3(TWO_MESSAGES);
    byte[] bOrC = framed(1, "040204 1008");
    byte[] cOrD = framed(1, "040206 1008");

    assertThat(decoding.payload(bOrC, "seq")).isEqualTo("{'seq':4}");
    assertThat(decoding.payload(cOrD, "seq"))
        .startsWith("REJECT fits more than one")
        .endsWith("--message Second.C or Second.D");
    assertThat(new Decoding(SchemaSettings.registry(registry.url(), Map.of(), "D")).payload(cOrD))
        .isEqualTo("{'seq':8}");
  }

  @Test
  void apicuriosNameChoosesAmongMessagesThatAllFit() {
    proto3("package p; message A { int64 v = 1; message B {} } message B { sint64 v = 1; }");

    assertThat(decoding.payload(framed(1, "030a0141 0808"), "v")).isEqualTo("{'v':8}");
    assertThat(decoding.payload(framed(1, "030a0142 0808"), "v")).isEqualTo("{'v':4}");
    assertThat(decoding.payload(framed(1, "030a0142"), "v")).isEqualTo("{'v':0}");
    assertThat(decoding.key(framed(1, "030a0142 0808"))).isEqualTo("{\"v\":4}");
    assertThat(decoding.payload(framed(1, "030a0143 0808"), "v")).contains("REJECT", "Apicurio");
  }

  @Test
  void schemaThatIsOnlyPublicImportsHasTheirMessages() {
    String two = json("syntax='proto3'; message A { int64 v = 1; } message B { sint64 v = 1; }");
    String other = json("syntax='proto3'; message C { sint64 v = 1; }");
    String inner = json("import 'other'; import public 'two';");
    String[] references = {"inner", "inner", "two", "two", "other", "other"};
    registry
        .answer("/subjects/two/versions/1", 200, MockRegistry.schema("PROTOBUF", two))
        .answer("/subjects/other/versions/1", 200, MockRegistry.schema("PROTOBUF", other))
        .answer("/subjects/inner/versions/1", 200, MockRegistry.schema("PROTOBUF", inner));
    String both = json("import public 'other'; import public 'two';");
    registry
        .put(1, MockRegistry.schema("PROTOBUF", json("import public 'inner';"), references))
        .put(2, MockRegistry.schema("PROTOBUF", both, references))
        .put(3, MockRegistry.schema("PROTOBUF", json("import 'two';"), references));

    assertThat(decoding.payload(framed(1, "00 0808"))).isEqualTo("{'v':8}");
    assertThat(decoding.payload(framed(1, "0202 0808"))).isEqualTo("{'v':4}");
    assertThat(decoding.payload(framed(2, "0202 0808"))).isEqualTo("{'v':4}");
    assertThat(decoding.payload(framed(2, "00 0808"))).endsWith("--message C or A");
    assertThat(decoding.payload(framed(3, "00 0808"))).contains("defines no message");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          message M { reserved old; int64 v = 1; }                          | 0803     | {'v':3}
          message M { reserved a, /* ; */ b; reserved 2 to 4; int64 v = 1; } | 0803    | {'v':3}
          message M { enum K { reserved Z; X = 0; } K v = 1; }              | 0800     | {'v':'X'}
          message M { int64 reserved = 1; int64 local = 2; }                | 08031004 | {'reserved':3,'local':4}
          import option 'o.proto'; export message M { local enum K { X = 0; } K v = 1; } | 0800 | {'v':'X'}
          message M { M m = 1 [features.message_encoding = DELIMITED]; int64 v = 2; } | 0b10030c | {'m':{'v':3}}
          option features = { field_presence: IMPLICIT }; message M { int64 v = 1; } | `` | {'v':0}
          option features.(pb.java).legacy_closed_enum = true; message M { int64 v = 1; } | 0803 | {'v':3}
          message M { extensions 5 to 9; enum K { option features.enum_type = CLOSED; X = 1; } K v = 1; } | 0801 | {'v':'X'}
          """)
  void editionsOwnSyntaxIsRead(String schema, String body, String expected) {
    registry.protobuf(1, json("/* A note. */ edition = '2024'; " + schema));

    assertThat(decoding.payload(framed(1, "00" + body))).isEqualTo(expected);
  }

  @Test
  void recordWithNoIndexesIsNotGuessedAt() {
    proto3("message A { int64 seq = 1; } message B { sint64 seq = 1; }");

    assertThat(decoding.payload(framed(1, "0808"), "seq")).endsWith("--message A or B");
    assertThat(decoding.payload(framed(1, "1008"), "seq")).contains("does not fit");
    assertThat(decoding.payload(framed(1, "0204 0808"), "seq")).contains("name no message");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int64 v = 1;                                    | ``                 | {'v':0}
          optional int64 v = 1;                           | ``                 | {}
          optional int64 v = 1;                           | 0800               | {'v':0}
          N v = 1;                                        | ``                 | {}
          N v = 1;                                        | 0a00               | {'v':{'a':0,'b':0}}
          N v = 1;                                        | 0a020801 0a021002  | {'v':{'a':1,'b':2}}
          int64 v = 1;                                    | 0801 0802          | {'v':2}
          int64 v = 1;                                    | 0801 1002          | {'v':1}
          oneof o { int64 v = 1; int64 w = 2; }           | 0801 1002          | {'w':2}
          int32 v = 1;                                    | 08ffffffffffffffffff01 | {'v':-1}
          uint64 v = 1;                                   | 08ffffffffffffffffff01 | {'v':18446744073709551615}
          fixed32 v = 1; sfixed32 w = 2;                  | 0dffffffff 15ffffffff  | {'v':4294967295,'w':-1}
          float v = 1; double w = 2;                      | 0dcdcccc3d         | {'v':0.1,'w':0.0}
          string v = 1; bytes w = 2; bool x = 3;          | 12021234           | {'v':'','w':'hex:1234','x':false}
          repeated sint32 v = 1; int32 w = 2;             | 0a020204 1009 0805 | {'v':[1,2,-3],'w':9}
          repeated N v = 1;                               | 0a020801 0a00      | {'v':[{'a':1,'b':0},{'a':0,'b':0}]}
          map<int32, N> v = 1;                            | 0a06080512021003   | {'v':{'5':{'a':0,'b':3}}}
          enum K { X = 0; Y = 1; } K v = 1; K w = 2;      | 1007               | {'v':'X','w':'enum:7'}
          google.protobuf.Timestamp v = 1;                | 0a04083c1005       | {'v':'1970-01-01T00:01:00.000000005Z'}
          google.protobuf.Int64Value v = 1;               | 0a00               | {'v':0}
          google.protobuf.Int64Value v = 1;               | ``                 | {}
          confluent.type.Decimal v = 1;                   | 0a050a01191801     | {'v':2.5}
          google.type.Date v = 1; google.type.Month w = 2; | 0a021003 1002     | {'v':{'year':0,'month':3,'day':0},'w':'FEBRUARY'}
          int64 v = 1 [(confluent.field_meta) = { tags: ['x'] }]; | 0803       | {'v':3}
          """)
  void fieldIsReadAsProtobufDefinesIt(String fields, String body, String expected) {
    proto3(
        """
        import 'google/protobuf/timestamp.proto';
        import 'google/protobuf/wrappers.proto';
        import 'google/type/date.proto';
        import 'google/type/month.proto';
        import 'confluent/type/decimal.proto';
        import 'confluent/meta.proto';
        message M { %s }
        message N { int32 a = 1; int32 b = 2; }
        """
            .formatted(fields));

    assertThat(decoding.payload(framed(1, "00" + body))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          message M { optional int64 v = 1 [default = 5]; }                           | ``       | {}
          message M { repeated group G = 1 { required int32 v = 2; } }                | 0b10030c | {'g':[{'v':3}]}
          edition = '2023'; message M { int64 v = 1; }                                | ``       | {}
          edition = '2023'; message M { int64 v = 1 [features.field_presence = IMPLICIT]; } | `` | {'v':0}
          edition = '2023'; option features.field_presence = IMPLICIT; message M { int64 v = 1; } | `` | {'v':0}
          """)
  void proto2AndEditionsKeepTheirOwnPresence(String schema, String body, String expected) {
    registry.protobuf(1, json(schema));

    assertThat(decoding.payload(framed(1, "00" + body))).isEqualTo(expected);
  }

  @Test
  void otherBytesAreNeverReadAsZero() {
    proto3("import 'lost.proto'; message M { int64 seq = 1; Lost at = 3; }");

    assertThat(decoding.payload(framed(1, "00 0a0131"), "seq")).contains("does not fit");
    assertThat(decoding.payload(framed(1, "00 1001"), "seq")).contains("does not fit");
    assertThat(decoding.payload(framed(1, "00 0801 1a05"), "seq")).contains("is cut short");
    assertThat(decoding.payload(framed(1, "00 0801 1a00"), "seq")).isEqualTo("{'seq':1}");
    assertThat(decoding.payload(framed(1, "00 0801 1a00"), "at.n")).contains("the type Lost");
  }

  @Test
  void base64DescriptorsAndTextReferToEachOther() {
    FileDescriptorProto.Builder file =
        FileDescriptorProto.newBuilder().setSyntax("proto3").addDependency("shop/mid.proto");
    file.addMessageTypeBuilder()
        .setName("M")
        .addFieldBuilder()
        .setName("mid")
        .setNumber(1)
        .setTypeName(".shop.Mid");
    String base64 = Base64.getEncoder().encodeToString(file.build().toByteArray());
    String mid = json("syntax='proto3'; package shop; import 'e.proto'; message Mid { E e = 2; }");
    registry
        .put(1, MockRegistry.schema("PROTOBUF", base64, "shop/mid.proto", "shop/mid.proto"))
        .answer(
            "/subjects/shop%2Fmid.proto/versions/1",
            200, MockRegistry.schema("PROTOBUF", mid, "e.proto", "e"))
        .answer(
            "/subjects/e/versions/1", 200, MockRegistry.schema("PROTOBUF", Encoded.PROTOBUF_SEQ));

    assertThat(decoding.payload(framed(1, "00 0a04 1202 0806"), "mid.e.seq"))
        .isEqualTo("{'mid':{'e':{'seq':3}}}");
  }

  /** A descriptor of descriptors has every kind of field, and protobuf-java writes it. */
  @Test
  void largeRealMessageIsWhatProtobufItselfHolds() throws IOException {
    FileDescriptorProto value = FileDescriptorProto.getDescriptor().getFile().toProto();
    registry.protobuf(1, Base64.getEncoder().encodeToString(value.toByteArray()));
    byte[] indexes = {2, (byte) (2 * FileDescriptorProto.getDescriptor().getIndex())};
    byte[] body = ByteString.copyFrom(indexes).concat(value.toByteString()).toByteArray();

    JsonNode read =
        new ObjectMapper()
            .readTree(json(decoding.payload(framed(1, body), "message_type.*.field.*.number")));

    assertThat(read.get("message_type"))
        .map(message -> message.findValuesAsText("number").toString())
        .hasSizeGreaterThan(20)
        .isEqualTo(
            value.getMessageTypeList().stream()
                .map(m -> m.getFieldList().stream().map(f -> f.getNumber()).toList().toString())
                .toList());
  }
}
