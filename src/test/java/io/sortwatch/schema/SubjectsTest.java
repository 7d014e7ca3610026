package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.json;
import static io.sortwatch.schema.Encoded.record;
import static io.sortwatch.schema.MockRegistry.schema;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** An id means a schema only within a context, which the registry finds by the subject. */
class SubjectsTest {
  private static final byte[] RECORD = framed(1, "06");
  private static final String LINKED = record("L", "{'name':'linked','type':'long'}");

  @AutoClose private final MockRegistry registry = new MockRegistry().avro(1, Encoded.AVRO_SEQ);
  private final Decoding decoding = Decoding.with(registry);

  @Test
  void sameIdIsAnotherSchemaUnderAnotherSubject() {
    registry.answer("/schemas/ids/1?subject=far-value", 200, schema("AVRO", LINKED));
    registry.answer("/schemas/ids/1?subject=far-key", 200, schema("AVRO", "\"int\""));

    for (int round = 0; round < 2; round++) {
      assertThat(decoding.topic("near").payload(RECORD)).isEqualTo("{'seq':3}");
      assertThat(decoding.topic("far").payload(RECORD)).isEqualTo("{'linked':3}");
      assertThat(decoding.key(RECORD)).isEqualTo("3");
    }
    assertThat(registry.requests()).filteredOn(r -> r.path().contains("/1?")).hasSize(3);
  }

  @Test
  void idThatOneSubjectLacksIsStillReadUnderAnother() {
    registry.answer("/schemas/ids/2?subject=far-value", 200, schema("AVRO", LINKED));

    assertThat(decoding.topic("near").payload(framed(2, "06"))).contains("does not know");
    assertThat(decoding.topic("far").payload(framed(2, "06"))).isEqualTo("{'linked':3}");
  }

  @Test
  void referencesAreInTheContextOfTheSchemaThatHasThem() {
    registry
        .put(2, schema("AVRO", "\"L\"", "L", "part").put("subject", ":.eu:far-value"))
        .answer("/subjects/part/versions/1", 200, schema("AVRO", record("L", "")))
        .answer("/subjects/%3A.eu%3Apart/versions/1", 200, schema("AVRO", LINKED));

    assertThat(decoding.topic("far").payload(framed(2, "06"))).isEqualTo("{'linked':3}");
  }

  @Test
  void urlThatNamesAContextNeedsNoSubject() {
    registry.answer("/contexts/.eu/schemas/ids/1", 200, schema("AVRO", LINKED));
    registry.answer("/contexts/.eu/schemas/ids/1?subject=far-value", 404, "{\"error_code\":40403}");
    Decoding inContext = new Decoding(SchemaSettings.registry(registry.url() + "/contexts/.eu"));

    assertThat(inContext.topic("far").payload(RECORD)).isEqualTo("{'linked':3}");
  }

  @Test
  void loginThatMayReadTheIdButNotTheSubjectSufficesUnlessThereAreContexts() {
    registry.answer("/schemas/ids/1?subject=a-value", 403, "");
    registry.answer("/schemas/ids/1?subject=b-value", 403, "");

    registry.answer("/contexts", 200, json("['.']"));
    assertThat(decoding.topic("a").payload(RECORD)).isEqualTo("{'seq':3}");
    registry.answer("/contexts", 200, json("['.','.eu']"));
    assertThat(decoding.topic("b").payload(RECORD)).contains("REJECT", "403");
  }

  @Test
  void topicsThatShareALargeSchemaDoNotPushEachOtherOutOfTheCache() {
    registry.avro(1, "{\"type\":\"long\",\"doc\":\"" + "x".repeat(3 << 20) + "\"}");

    for (int i = 0; i < 8; i++) {
      assertThat(decoding.topic("t" + i % 4).payload(RECORD)).isEqualTo("3");
    }
    assertThat(registry.requests()).hasSize(4);
  }
}
