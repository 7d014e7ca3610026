package io.sortwatch.report;

import static io.sortwatch.TestBroker.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sortwatch.Schemas;
import io.sortwatch.count.Measures;
import io.sortwatch.sequence.SequenceFigures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The fixtures are what 0.1.0 and 0.2.0 published. They never change. */
class PublishedFormatTest {
  private static final long START = 1_415_623_980_000L;
  private static final long END = START + 60_000;

  @Test
  void recordThatFailsToBeWrittenLeavesNothingInTheNext() {
    Measures measures = Measures.of(new long[] {2, 1});
    byte[] before = ReportJson.write("a", measures, null);

    assertThatExceptionOfType(NullPointerException.class)
        .isThrownBy(() -> ReportJson.write("half written", null, null));

    assertThat(ReportJson.write("a", measures, null)).isEqualTo(before).startsWith('{');
  }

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

  static Stream<Arguments> detailedRecords() throws IOException {
    List<GroupFigures> groups =
        List.of(GroupFigures.of("a", 9, 4, 3), GroupFigures.of(null, 2, 0, 1));
    SequenceFigures sequence = SequenceFigures.of(1, 2, 3, 4);
    DetailedAlert alert =
        read(ReportSerdes.detailedAlerts(), fixture("alert")).withApplication("app");
    Summary empty = Summary.of("clicks", 1, START, END);
    return Stream.of(
        Arguments.of(
            "result",
            ReportSerdes.detailedResults(),
            read(ReportSerdes.detailedResults(), fixture("result"))
                .withApplication("app")
                .withStale(1)
                .withWorstOffset(OptionalLong.of(7))
                .withSequence(sequence)),
        Arguments.of(
            "reject",
            ReportSerdes.detailedRejects(),
            read(ReportSerdes.detailedRejects(), fixture("reject")).withApplication("app")),
        Arguments.of(
            "alert", ReportSerdes.detailedAlerts(), alert.withWorstOffset(OptionalLong.of(7))),
        Arguments.of(
            "alert-partition", ReportSerdes.detailedAlerts(), alert.forPartition(0.25, groups)),
        Arguments.of("summary-empty", ReportSerdes.summaries(), empty),
        Arguments.of(
            "summary",
            ReportSerdes.summaries(),
            empty
                .withApplication("app")
                .withSums(3, 20, 4, 5)
                .withLateness(Lateness.of(900, 0, 40, 800))
                .withWorstGroups(groups)
                .withSequence(sequence)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("detailedRecords")
  <T> void addedFieldsAreReadAndWrittenToTheByte(String name, Serde<T> serde, T record)
      throws IOException {
    byte[] json = Files.readAllBytes(Path.of("src/test/resources/formats/2", name + ".json"));

    assertThat(Schemas.faults(name.split("-")[0], json)).isEmpty();
    assertThat(serde.serializer().serialize("t", record))
        .asString()
        .isEqualTo(new String(json, UTF_8).strip());
    assertThat(serde.deserializer().deserialize("t", json)).isEqualTo(record);
  }

  @Test
  void releasedRecordHasNoStaleCountRatherThanZero() throws IOException {
    DetailedResult result = read(ReportSerdes.detailedResults(), fixture("result"));

    assertThat(result.stale()).isEmpty();
    assertThat(result.application()).isNull();
  }

  @Test
  void wordsOfALaterReleaseAreReadAndKept() throws IOException {
    String result = fixture("result").replace("\"time\"", "\"session\"");
    String reject = fixture("reject").replace("\"late\"", "\"forbidden\"");
    String alert = fixture("alert").replace("drift", "loss").replace("firing", "pending");

    assertThat(read(ReportSerdes.results(), result).measures().inversions()).isEqualTo(4);
    assertThat(read(ReportSerdes.rejects(), reject).offset()).isEqualTo(17);
    assertThat(read(ReportSerdes.alerts(), alert).state()).isEqualTo(Alert.State.FIRING);
    assertThat(read(ReportSerdes.detailedResults(), result).closedBy()).isEqualTo("session");
    assertThat(read(ReportSerdes.detailedRejects(), reject).reason()).isEqualTo("forbidden");
    assertThat(read(ReportSerdes.detailedAlerts(), alert))
        .extracting(DetailedAlert::rule, DetailedAlert::state)
        .containsExactly("loss", "pending");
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

  private static <T> T read(Serde<T> serde, String json) {
    return serde.deserializer().deserialize("t", bytes(json));
  }
}
