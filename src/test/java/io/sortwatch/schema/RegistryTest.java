package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.UndecodableException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryTest {
  private static final byte[] THREE = framed(1, "06");
  private static final Duration BRIEFLY = Duration.ofMillis(100);
  private static final Duration LONG = Duration.ofSeconds(60);

  @AutoClose private final MockRegistry registry = new MockRegistry().avro(1, Encoded.AVRO_SEQ);
  private final SchemaSettings settings = SchemaSettings.registry(registry.url());
  private final Decoding decoding = new Decoding(settings);

  @Test
  void threadsShareOneRequest() {
    assertThat(IntStream.range(0, 1000).parallel().mapToObj(i -> decoding.payload(THREE)))
        .containsOnly("{'seq':3}");
    assertThat(registry.requests()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "500, {\"error_code\":50001}",
    "503, ''",
    "429, ''",
    "408, ''",
    "401, ''",
    "403, {\"error_code\":40301}",
    "404, no backend",
    "200, <html>Sign in</html>"
  })
  void registryThatDoesNotAnswerIsNoReject(int status, String body) {
    registry.fail(status, body);

    assertThatExceptionOfType(RegistryUnavailableException.class)
        .isThrownBy(() -> new Decoding(settings.withPatience(BRIEFLY)).payload(THREE));
    await().atMost(LONG).until(() -> settings.outage().orElseThrow().contains("status " + status));

    registry.recover();
    assertThat(decoding.payload(THREE)).isEqualTo("{'seq':3}");
    assertThat(settings.outage()).isEmpty();
  }

  @Test
  void outageMattersOnlyOnceASchemaIsMissingAndEndsByItself() {
    Decoding impatient = new Decoding(settings.withPatience(BRIEFLY));
    registry.avro(2, Encoded.AVRO_SEQ);
    decoding.payload(THREE);
    registry.close();

    assertThat(impatient.payload(THREE)).isEqualTo("{'seq':3}");
    assertThat(settings.outage()).isEmpty();
    assertThatThrownBy(() -> impatient.payload(framed(2, "06")))
        .hasMessage("The schema registry at " + registry.url() + " is not answering.");
    assertThatThrownBy(() -> impatient.payload(THREE))
        .isInstanceOf(RegistryUnavailableException.class);

    registry.restart();
    await().atMost(LONG).until(() -> settings.outage().isEmpty());
    assertThat(impatient.payload(framed(2, "06"))).isEqualTo("{'seq':3}");
  }

  @Test
  void answerSlowerThanAnyReaderWaitsStillArrives() {
    registry.delay(BRIEFLY.multipliedBy(5));
    Decoding impatient = new Decoding(settings.withPatience(BRIEFLY));

    await()
        .atMost(LONG)
        .ignoreException(RegistryUnavailableException.class)
        .until(() -> impatient.payload(THREE).equals("{'seq':3}"));
    assertThat(registry.requests()).hasSize(1);
  }

  @Test
  void secondAddressAndItsPathAreUsed() {
    try (MockRegistry second = new MockRegistry()) {
      second.answer("/contexts/.eu/schemas/ids/1", 200, MockRegistry.schema("AVRO", "\"int\""));
      registry.fail(502, "");
      String urls = registry.url() + ", " + second.url() + "/contexts/.eu/";

      assertThat(new Decoding(SchemaSettings.registry(urls)).payload(THREE)).isEqualTo("3");
    }
  }

  @Test
  void unknownIdIsARejectUntilItIsRegistered() {
    byte[] record = framed(2, "06");
    assertThat(decoding.payload(record)).startsWith("REJECT names schema id 2, which the registry");

    registry.avro(2, Encoded.AVRO_SEQ);
    await().atMost(LONG).until(() -> decoding.payload(record).equals("{'seq':3}"));
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "1009"})
  void millionUnknownIdsAreFewRequestsAndANewIdIsStillRead(int stride) {
    registry.avro(100_001, Encoded.AVRO_SEQ).allowListing();
    SchemaDecoder decoder = settings.decoder(List.of("seq"));
    int rejects = 0;

    for (int i = 0; i < 1_000_000; i++) {
      try {
        decoder.selected(framed(200_000 + i * stride, new byte[] {6}), name -> null);
      } catch (UndecodableException e) {
        rejects++;
      }
    }
    registry.avro(100_002, Encoded.AVRO_SEQ);

    assertThat(rejects).isEqualTo(1_000_000);
    assertThat(decoding.payload(framed(100_001, "06"))).isEqualTo("{'seq':3}");
    assertThat(decoding.payload(framed(100_002, "06"))).isEqualTo("{'seq':3}");
    assertThat(registry.requests()).hasSizeLessThan(1000);
  }

  @Test
  void registryWithNoListOfSchemasIsListedBySubject() {
    registry
        .avro(70_000, Encoded.AVRO_SEQ)
        .answer("/subjects", 200, "[\"a\"]")
        .answer("/subjects/a/versions", 200, "[4]")
        .answer("/subjects/a/versions/4", 200, "{\"id\":70000}");

    String last = "";
    for (int id = 1_000_000; !last.contains("not looked up"); id++) {
      last = decoding.payload(framed(id, "06"));
    }

    assertThat(decoding.payload(framed(70_000, "06"))).isEqualTo("{'seq':3}");
  }

  @Test
  void cacheForgetsTheSchemaThatWasUsedLongestAgo() {
    String large = "{\"type\":\"long\",\"doc\":\"" + "x".repeat(3 << 20) + "\"}";
    for (int id : new int[] {11, 12, 11, 13, 11, 12}) {
      registry.avro(id, large.replaceFirst("x", "" + id));
      assertThat(decoding.payload(framed(id, "06"))).isEqualTo("3");
    }

    assertThat(registry.requests())
        .map(request -> request.path().replace("/schemas/ids/", ""))
        .containsExactly("11", "12", "13", "12");
  }

  @Test
  void schemaThatCannotBeUsedIsARejectAndIsFetchedOnce() {
    registry.put(2, MockRegistry.schema("AVRO", "\"Gone\"", "Gone", "gone\u001b[2J"));
    registry.put(3, MockRegistry.schema("THRIFT", ""));
    registry.avro(4, "\"" + "x".repeat(9 << 20) + "\"");

    for (int round = 0; round < 2; round++) {
      assertThat(decoding.payload(framed(2, "06"))).contains("subject gone [2J, which");
      assertThat(decoding.payload(framed(3, "06"))).contains("THRIFT");
      assertThat(decoding.payload(framed(4, "06"))).contains("limit of 4 MiB");
    }
    assertThat(registry.requests()).hasSize(4);
  }
}
