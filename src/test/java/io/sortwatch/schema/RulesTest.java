package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.json;
import static io.sortwatch.schema.Encoded.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  private static final String ENCRYPTED = "REJECT has the field id, .*ENCRYPT.*";

  @AutoClose private final MockRegistry registry = new MockRegistry();
  private final Decoding decoding = Decoding.with(registry);

  private static ObjectNode rule(ObjectNode schema, String phase, String type, String mode) {
    return schema
        .putObject("ruleSet")
        .putArray(phase)
        .addObject()
        .put("kind", "TRANSFORM")
        .put("type", type)
        .put("mode", mode);
  }

  private static ObjectNode encrypting(String type, String text) {
    ObjectNode schema = MockRegistry.schema(type, json(text));
    rule(schema, "domainRules", "ENCRYPT", "WRITEREAD").putArray("tags").add("PII");
    return schema;
  }

  private static String avro(String tags) {
    String user = record("User", "{'name':'id','type':'string'%s},{'name':'n','type':'int'}");
    return record("shop.Order", "{'name':'id','type':'long'},{'name':'user','type':" + user + "}")
        .formatted(tags);
  }

  /** The record has an id of 3, and a user with an encrypted id and an n of 4. */
  private void assertOnlyTheUsersIdIsHidden(ObjectNode schema, byte[] record) {
    registry.put(1, schema);

    assertThat(decoding.payload(record, "id", "user.n")).isEqualTo("{'id':3,'user':{'n':4}}");
    assertThat(decoding.payload(record)).isEqualTo("{'id':3,'user':{'n':4}}");
    assertThat(decoding.payload(record, "user.id")).matches(ENCRYPTED);
    assertThat(decoding.payload(record, "/user/id")).matches(ENCRYPTED);
    assertThat(decoding.key(record)).matches(ENCRYPTED);
  }

  @Test
  void avroFieldIsTaggedInItsSchema() {
    assertOnlyTheUsersIdIsHidden(
        encrypting("AVRO", avro(",'confluent:tags':['PII']")), framed(1, "06 0237 08"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.User.id", "**.User.i?", "*.U*.id"})
  void fieldIsTaggedInTheMetadata(String pattern) {
    ObjectNode schema = encrypting("AVRO", avro(""));
    ObjectNode tags = schema.putObject("metadata").putObject("tags");
    tags.putArray(pattern).add("PII");
    tags.putArray("*.n").add("PII");
    tags.putArray("shop.User.n").add("OTHER");

    assertOnlyTheUsersIdIsHidden(schema, framed(1, "06 0237 08"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(confluent.field_meta).tags = 'PII'",
        "(confluent.field_meta) = { tags: 'PII' }",
        "(.confluent.field_meta) = { doc: 'x', tags: ['A', 'PII'] }"
      })
  void protobufFieldIsTaggedByAnOption(String option) {
    String text =
        """
        syntax = 'proto3';
        message Order { int64 id = 1 [(confluent.field_meta) = { doc: 'PII' }]; User user = 2; }
        message User { string id = 1 [%s]; int32 n = 2; }
        """;

    assertOnlyTheUsersIdIsHidden(
        encrypting("PROTOBUF", text.formatted(option)), framed(1, "00 0803 1205 0a0137 1004"));
  }

  @Test
  void jsonPropertyIsHiddenByItsName() {
    registry.put(1, encrypting("JSON", "{'properties':{'id':{'confluent:tags':['PII']}}}"));
    registry.put(2, encrypting("JSON", "{'definitions':{'id':{'confluent:tags':['PII']}}}"));
    byte[] body = json("{'v':1.50,'a':[{'id':'7','n':4}]}").getBytes(UTF_8);

    assertThat(decoding.payload(framed(1, body), "v")).isEqualTo("{'v':1.50,'a':[{'n':4}]}");
    assertThat(decoding.payload(framed(1, body), "a.*.id")).matches(ENCRYPTED);
    assertThat(decoding.payload(framed(2, body), "v")).contains("REJECT", "ruleSet");
  }

  @ParameterizedTest
  @CsvSource({
    "domainRules, TRANSFORM, ENCRYPT, WRITEREAD, false, true",
    "domainRules, TRANSFORM, CEL, WRITE, false, true",
    "encodingRules, TRANSFORM, ENCRYPT_PAYLOAD, WRITEREAD, false, true",
    "domainRules, TRANSFORM, CEL, READ, false, false",
    "domainRules, TRANSFORM, ENCRYPT, WRITEREAD, true, false",
    "domainRules, CONDITION, CEL, WRITE, false, false",
    "migrationRules, TRANSFORM, JSONATA, UPGRADE, false, false"
  })
  void ruleThatMayChangeAnyPartOfTheRecordIsRefusedByName(
      String phase, String kind, String type, String mode, boolean disabled, boolean refused) {
    ObjectNode schema = MockRegistry.schema("AVRO", Encoded.AVRO_SEQ);
    rule(schema, phase, type, mode).put("kind", kind).put("disabled", disabled);
    registry.put(1, schema);

    assertThat(decoding.payload(framed(1, "06")))
        .matches(refused ? "REJECT .*ruleSet.*" + type + ".*" : "\\{'seq':3}");
  }
}
