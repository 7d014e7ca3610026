package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static io.sortwatch.schema.Encoded.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A registry that refuses one id, and answers other requests, is not down. */
class RefusedIdsTest {
  private static final byte[] THREE = framed(1, "06");

  @AutoClose
  private final MockRegistry registry =
      new MockRegistry().avro(1, Encoded.AVRO_SEQ).forbidUnknown();

  private final SchemaSettings settings =
      SchemaSettings.registry(registry.url()).withPatience(Duration.ofSeconds(5));
  private final Decoding decoding = new Decoding(settings);

  @ParameterizedTest
  @ValueSource(ints = {400, 403, 410})
  void payloadIsOneRejectUntilItsIdIsAllowed(int status) {
    registry.answer("/schemas/ids/2", status, "");

    assertThat(decoding.payload(framed(2, "06"))).contains("REJECT", "id 2", "status " + status);
    assertThat(decoding.payload(THREE)).isEqualTo("{'seq':3}");
    assertThat(settings.outage()).isEmpty();

    registry.avro(2, Encoded.AVRO_SEQ);
    await().until(() -> decoding.payload(framed(2, "06")).equals("{'seq':3}"));
  }

  @Test
  void binaryUuidKeysArePlainBytesAndFewRequests() {
    assertThat(IntStream.range(0, 5000))
        .map(i -> decoding.key(hex("007%07x 112233445566778899aabb".formatted(i))))
        .containsOnlyNulls();
    assertThat(registry.requests()).hasSizeLessThan(2000);
  }

  @Test
  void forbiddenReferenceIsARejectThatNamesItsSubject() {
    registry.put(2, MockRegistry.schema("AVRO", "\"Part\"", "Part", "part"));

    assertThat(decoding.payload(framed(2, "06"))).contains("REJECT", "subject part", "403");
  }

  @Test
  void schemaThatWasReadBeforeShowsThatTheLoginStillWorks() {
    registry
        .avro(7, Encoded.AVRO_SEQ)
        .answer("/subjects", 403, "")
        .answer("/schemas/ids/1", 403, "");

    assertThat(decoding.payload(framed(7, "06"))).isEqualTo("{'seq':3}");
    assertThat(decoding.payload(framed(8, "06"))).contains("REJECT", "403");

    registry.fail(403, "");
    Decoding impatient = new Decoding(settings.withPatience(Duration.ofMillis(100)));
    assertThatThrownBy(() -> impatient.payload(framed(9, "06")))
        .isInstanceOf(RegistryUnavailableException.class);
  }

  @Test
  void unknownIdMayBeAMissingAclOnKarapace() {
    registry.answer("/schemas/ids/2", 404, "{\"error_code\":40403}");

    assertThat(decoding.payload(framed(2, "06"))).contains("does not know", "Karapace", "ACL");
  }
}
