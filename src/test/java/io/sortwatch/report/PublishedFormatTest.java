package io.sortwatch.report;

import static io.sortwatch.TestBroker.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sortwatch.Schemas;
import io.sortwatch.count.Measures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The fixtures are version 1 as it was released. They never change. */
class PublishedFormatTest {
  private static final long START = 1_415_623_980_000L;
  private static final long END = START + 60_000;

  static Stream<Arguments> records() {
    Measures measures = Measures.of(new long[] {1, 2, 3, 5, 6, 7, 8, 4, 9, 10});
    return Stream.of(
        Arguments.of(
            "result",
            ReportSerdes.results(),
            new Result(
                "clicks",
                0,
                "dev_15",
                START,
                END,
                0,
                Result.ClosedBy.TIME,
                0,
                9,
                0L,
                measures,
                null)),
        Arguments.of(
            "reject",
            ReportSerdes.rejects(),
            new Reject("clicks", 2, 17, Reject.Reason.LATE, "Its window has closed.")),
        Arguments.of(
            "alert",
            ReportSerdes.alerts(),
            new Alert(
                "clicks", 0, null, Alert.Rule.DRIFT, Alert.State.FIRING, START, END, 0.65, 0.2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("records")
  <T> void versionOneIsReadAndWrittenToTheByte(String kind, Serde<T> serde, T record)
      throws IOException {
    assertThat(serde.deserializer().deserialize("t", bytes(fixture(kind)))).isEqualTo(record);
    assertThat(serde.serializer().serialize("t", record)).asString().isEqualTo(fixture(kind));
    assertThat(Schemas.faults(kind, bytes(fixture(kind)))).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("records")
  <T> void addedFieldIsIgnoredButALaterVersionIsRefused(String kind, Serde<T> serde, T record)
      throws IOException {
    byte[] added = bytes(fixture(kind).replace("{", "{\"added\":[1],"));
    byte[] later = bytes(fixture(kind).replace("\"schemaVersion\":1", "\"schemaVersion\":2"));

    assertThat(serde.deserializer().deserialize("t", added)).isEqualTo(record);
    assertThat(Schemas.faults(kind, later)).isNotEmpty();
    assertThatExceptionOfType(SerializationException.class)
        .isThrownBy(() -> serde.deserializer().deserialize("t", later))
        .withMessageContainingAll("schemaVersion 2", "upgrade");
  }

  @Test
  void recordOfAnotherKindIsRefusedRatherThanReadAsZeros() {
    assertThatExceptionOfType(SerializationException.class)
        .isThrownBy(
            () -> ReportSerdes.results().deserializer().deserialize("t", bytes(fixture("alert"))))
        .withMessageContaining("\"part\"");
  }

  @Test
  void awkwardResultStaysOneValidLine() {
    Measures measures = Measures.of(new long[] {Long.MAX_VALUE, Long.MIN_VALUE});
    Result result =
        new Result(
            "t", 0, "a\n\"😀", START, END, 3, Result.ClosedBy.LIMIT, 1, 2, null, measures, "ns");

    byte[] json = ReportJson.write(result);

    assertThat(json).doesNotContain('\n');
    assertThat(Schemas.faults("result", json)).isEmpty();
    assertThat(ReportSerdes.results().deserializer().deserialize("t", json)).isEqualTo(result);
  }

  @Test
  void nullAndEmptyGroupsHaveDifferentKeys() {
    assertThat(new Series("t", 0, null).key()).isEqualTo("t/0");
    assertThat(new Series("t", 0, "").key()).isEqualTo("t/0/");
  }

  private static String fixture(String kind) throws IOException {
    return Files.readString(Path.of("src/test/resources/formats/1", kind + ".json")).strip();
  }
}
