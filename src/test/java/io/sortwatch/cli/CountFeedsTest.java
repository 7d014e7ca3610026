package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code count} on invented samples of change feeds, dumps and ids. A ~ is a line end. */
class CountFeedsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t~1650000000.25~1650000000.000002~1650000001            | --scale 6         | 2 | 3 | 1
          t~1650000000.5~1650000000.25~1650000000.1234            | --scale 4         | 2 | 3 | 3
          9223372036854775801~18446744073709551615~9223372036854775802 | --compare natural | 0 | 3 | 1
          000090~0002E1~000310~000400                             | --compare hex     | 0 | 4 | 0
          00ff~0100~01a0~00fe                                     | --compare hex     | 2 | 4 | 3
          n~00007.52~00007.110~00007.980~00008.4                  | --compare natural | 2 | 4 | 0
          2/3400010~2/33FFFF8~10/28                               | --compare hex     | 2 | 3 | 1
          1650000000000-8~1650000000000-12~1650000000000-3        | --compare natural | 2 | 3 | 2
          20250506-9:5:7:80~20250506-9:5:7:120~20250506-9:5:7:9    | --compare natural | 2 | 3 | 2
          bin.000009:700~bin.000010:4~bin.000009:800              | --compare natural | 2 | 3 | 1
          01HZX3Q8ZKA0000000000000A2~01HZX3Q8ZK90000000000000B1   | --compare text    | 2 | 2 | 1
          0190aaaa-0002-7000-8000-00000000000a~0190aaaa-0001-7fff-8000-00000000000b | --compare text | 2 | 2 | 1
          """)
  void theOptionThatIsAdvisedReadsEveryRow(
      String rows, String option, int firstExit, int n, int inversions) {
    FileCommandRun first = count(rows, "");
    assertThat(first.exitCode()).isEqualTo(firstExit);
    assertThat(first.out().isEmpty()).isEqualTo(firstExit == 2);
    assertThat(first.err().lines().toList()).last().asString().contains("pass " + option);
    assertThat(count(rows, option + " --strict").out())
        .contains("\"n\":%s,\"inversions\":%s,".formatted(n, inversions));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"f":"log.09","p":700}~{"f":"log.10","p":4}~{"f":"log.10","p":90}  | --value field:f --value field:p | 0
          {"f":"log.09","p":700}~{"f":"log.10","p":4}~{"f":"log.09","p":800} | --value field:f --value field:p | 1
          f,p~log.09,700~log.10,4~log.09,800                                 | --value field:f,field:p         | 1
          {"s":"[null,\\"61\\"]"}~{"s":"[\\"70\\",\\"95\\"]"}~{"s":"[\\"100\\",\\"80\\"]"} | --value field:s  | 0
          {"s":"48100000000000000000000000000007"}~{"s":"48100000000000000000000000000005"}~{"s":"48100000000000000000000000000009"} | --value field:s | 1
          """)
  void positionsOfChangeFeedsAreRanked(String rows, String options, int inversions) {
    assertThat(count(rows, options + " --compare natural --strict").out())
        .contains("\"n\":3,\"inversions\":%s,".formatted(inversions), "\"lagUnit\":\"ranks\"");
  }

  @Test
  void aDumpWithPayloadsInStringsIsReadByKey() {
    String dump =
        Stream.of("x5", "y1", "x4", "y2")
            .map(
                e ->
                    "{\"key\":\"%s\",\"payload\":\"{\\\"n\\\":%s}\"}"
                        .formatted(e.charAt(0), e.charAt(1)))
            .collect(Collectors.joining("~"));
    assertThat(count(dump, "--value field:payload.n --group-by field:key").out())
        .contains("\"x\",\"n\":2,\"inversions\":1,", "\"y\",\"n\":2,\"inversions\":0,");
  }

  @Test
  void batchesAreCountedWholeByThePathThatIsAdvised() {
    String batches =
        "{\"r\":[{\"p\":[{\"at\":\"4\"},{\"at\":\"9\"}]},{\"p\":[{\"at\":\"5\"}]}]}~{\"r\":[{\"p\":[{\"at\":\"6\"}]}]}";
    assertThat(count(batches, "").err()).contains("--value 'field:r.*.p.*.at'");
    assertThat(count(batches, "--value field:r.*.p.*.at").out())
        .contains("\"n\":4,\"inversions\":2,");
  }

  @Test
  void negativeNumbersComparedAsTextAreNoted() {
    assertThat(count("-5~-3", "--compare natural").err()).contains("minus sign");
    assertThat(count("5-5~5-3", "--compare natural").err()).isEmpty();
  }

  @Test
  void rowsWithoutTheValueDoNotCountAgainstTheFile() {
    assertThat(count("n=2~a~b~c~n=1", "--value match:n=(\\S+)").exitCode()).isZero();
    FileCommandRun garbled = count("n=2~n=a~n=b", "--value match:n=(\\S+)");
    assertThat(garbled.exitCode()).isEqualTo(2);
    assertThat(garbled.out()).isEmpty();
    assertThat(garbled.err()).contains("2 of the 3 rows");
  }

  @ParameterizedTest
  @CsvSource({
    "Pump, pump, true",
    "pump, 'pump ', true",
    "caf\u00e9, cafe\u0301, true",
    "pump, pump\\u0000, true",
    "pump, \\u001b[32mpump\\u001b[0m, true",
    "pump, pumps, false"
  })
  void groupsThatMayBeOneAreNoted(String first, String second, boolean noted) {
    String rows = "{\"g\":\"%s\",\"n\":1}~{\"g\":\"%s\",\"n\":1}".formatted(first, second);
    FileCommandRun run = count(rows, "--value field:n --group-by field:g");
    assertThat(run.out()).hasLineCount(2);
    assertThat(run.err().contains("differ only by")).isEqualTo(noted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          500 501 502 0 1 2    | ''            | 0 | 0 | 1
          21 22 23 21 22 23    | ''            | 3 | 0 | 0
          1 2 6 3 7            | ''            | 0 | 2 | 0
          254 255 0 2 2        | --wrap-bits 8 | 1 | 1 | 0
          """)
  void aSequenceIsAccounted(String rows, String options, int duplicates, int lost, int restarts) {
    assertThat(count(rows, "--sequence " + options).out())
        .contains(
            "\"sequence\":{\"duplicates\":%s,\"skipped\":%s,\"filled\":0,\"restarts\":%s}"
                .formatted(duplicates, lost, restarts));
  }

  @Test
  void sequenceWarnsWhereItMayHaveGivenUpGaps() {
    String evensThenOdds =
        IntStream.range(0, 6_000)
            .mapToObj(i -> "" + (100_000 + i % 3_000 * 2 + i / 3_000))
            .collect(Collectors.joining(" "));

    assertThat(count(evensThenOdds, "--sequence").err()).contains("1,024 gaps");
    assertThat(count("1 2 2 5", "--sequence").err()).isEmpty();
  }

  @Test
  void anAvroContainerNeedsNoOptionAndOneMessageNeedsItsSchema(@TempDir Path dir)
      throws IOException {
    Schema schema =
        SchemaBuilder.record("Batch")
            .fields()
            .name("at")
            .type()
            .array()
            .items()
            .longType()
            .noDefault()
            .endRecord();
    GenericRecord batch = new GenericRecordBuilder(schema).set("at", List.of(5L, 3L)).build();
    GenericDatumWriter<GenericRecord> writer = new GenericDatumWriter<>(schema);
    Path container = dir.resolve("batches");
    try (DataFileWriter<GenericRecord> file =
        new DataFileWriter<>(writer).create(schema, container.toFile())) {
      file.append(batch);
      file.append(batch);
    }
    Path message = dir.resolve("batch");
    try (OutputStream out = Files.newOutputStream(message)) {
      writer.write(batch, EncoderFactory.get().directBinaryEncoder(out, null));
    }
    Path avsc = Files.writeString(dir.resolve("batch.avsc"), schema.toString());

    assertThat(FileCommandRun.of("", "count", "" + container, "--value=field:at", "--json").out())
        .contains("\"n\":4,\"inversions\":3,");
    assertThat(
            FileCommandRun.of(
                    "", "count", "" + message, "--value=field:at", "--json", "--schema=" + avsc)
                .out())
        .contains("\"n\":2,\"inversions\":1,");
  }

  @Test
  void theTableShowsTheSequence() {
    assertThat(FileCommandRun.of("1 2 2 5", "count", "-", "--sequence").out())
        .contains("stale  duplicates  skipped  restarts")
        .endsWith("0           1        2         0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-01 | --sequence                      | are times
          1          | --sequence --compare text       | --compare reads text
          1          | --compare text --scale 1        | --scale does not apply
          1          | --compare text --wrap-bits 8    | --wrap-bits does not apply
          1          | --value field:a --value field:b | only with --compare
          1          | --counter slow                  | fast or paper
          1          | --compare roman                 | natural, hex, text or list:
          1          | --value match:(?<=a)1           | RE2
          1          | --group-by key:int64            | Kafka record
          """)
  void optionsThatDoNotGoTogetherAreRefusedByName(String rows, String options, String cause) {
    FileCommandRun run = count(rows, options);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause);
  }

  private static FileCommandRun count(String rows, String options) {
    return FileCommandRun.of(
        rows.replace('~', '\n'), ("count - --json " + options).strip().split(" ", -1));
  }
}
