package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.LIMIT;
import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.internal.KeyList;
import io.sortwatch.input.internal.SortKeys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedTextTest {
  private static final Selection NATURAL = DEFAULTS.withCompare("natural");
  private static final Selection TWO_PARTS = NATURAL.withValues(List.of("field:*.a", "field:*.b"));

  @Property(seed = "12", tries = 300)
  void ranksAgreeWithComparingTheTextsPartByPart(@ForAll long seed) {
    Random random = new Random(seed);
    String order = List.of("natural", "hex", "text").get(random.nextInt(3));
    List<List<String>> pairs =
        Stream.generate(() -> List.of(text(random), text(random))).limit(25).toList();
    String json =
        pairs.stream()
            .map(pair -> "{\"a\":\"%s\",\"b\":\"%s\"}".formatted(pair.get(0), pair.get(1)))
            .collect(Collectors.joining(",", "[", "]"));
    long[] ranks = ranks(values(TWO_PARTS.withCompare(order), json));
    Comparator<String> texts = ReferenceOrder.of(order);
    Comparator<List<String>> expected =
        Comparator.<List<String>, String>comparing(pair -> pair.get(0), texts)
            .thenComparing(pair -> pair.get(1), texts);
    assertThat(ranks).hasSize(pairs.size());
    for (int i = 0; i < ranks.length; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(Long.signum(ranks[i] - ranks[j]))
            .as("%s: %s and %s", order, pairs.get(i), pairs.get(j))
            .isEqualTo(Integer.signum(expected.compare(pairs.get(i), pairs.get(j))));
      }
    }
  }

  @Test
  void numbersOfAnyLengthUpToTheLimitAreOrdered() {
    String json =
        Stream.of("1" + "0".repeat(255), "9".repeat(255), "9".repeat(254), "0".repeat(256))
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(ranks(values(NATURAL, json))).containsExactly(3, 2, 1, 0);
    assertThat(detail(LIMIT, read(NATURAL, "é".repeat(129)))).contains("256 bytes");
  }

  @Test
  void aPartOutsideTheArrayGoesWithEachElement() {
    Selection selection = NATURAL.withValues(List.of("field:file", "field:at"));
    assertThat(ranks(values(selection, "{\"file\":\"b.2\",\"at\":[10,9,10]}")))
        .containsExactly(1, 0, 1);
    assertThat(detail(MALFORMED, read(selection, "{\"file\":[1,2],\"at\":[1,2,3]}")))
        .contains("different lengths");
  }

  @Test
  void binaryPartsAreOrderedAsWhatTheyAre() {
    Selection selection =
        DEFAULTS.withCompare("text").withValues(List.of("header:epoch:int32", "key"));
    RecordReader reader = new RecordReader(selection);
    List<byte[]> keys = new ArrayList<>();
    for (int[] record : new int[][] {{-1, 200}, {1, 200}, {1, 0}, {1, 100}}) {
      byte[] epoch = ByteBuffer.allocate(4).putInt(record[0]).array();
      byte[] key = {1, (byte) record[1]};
      keys.addAll(
          SortKeys.unpack(
              accepted(reader.read(key, bytes("x"), TIME, Map.of("epoch", epoch)::get)).values()));
    }
    assertThat(ranks(SortKeys.pack(keys))).containsExactly(0, 3, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b-10\nb-9\nb-11",
        "b-10 b-9, b-11",
        "position\n\nb-10\nb-9\nb-11",
        "uuid7\nb-10\nb-09\nb-11",
        "b9\nb8\nb10",
        "pear\napple\nplum",
        "[\"b-10\",\"b-9\",\"b-11\"]"
      })
  void aListOfTextLosesNoValueAndGainsNoHeading(String text) throws IOException {
    assertThat(FileReading.of(text, NATURAL).cleanValues()).containsExactly(1, 0, 2);
  }

  @Test
  void aTableOfTextNeedsAColumnAndMayHaveNoHeader() throws IOException {
    String rows = "x,b-10\ny,b-09\n";
    FileReading.assertRefused(rows, NATURAL, "#1, #2");
    for (String text : List.of(rows, "who,id\n" + rows)) {
      assertThat(FileReading.of(text, NATURAL.withValue("field:#2")).cleanValues())
          .containsExactly(1, 0);
    }
  }

  private static long[] ranks(long[] packed) {
    KeyList keys = new KeyList(0, 0);
    SortKeys.unpack(packed).forEach(keys::add);
    return keys.ranks();
  }

  private static String text(Random random) {
    String alphabet = "00019aFfgG-/é\0\1\2";
    return "x".repeat(random.nextInt(3) * 3)
        + random
            .ints(1 + random.nextInt(4), 0, alphabet.length())
            .mapToObj(i -> alphabet.substring(i, i + 1))
            .collect(Collectors.joining());
  }
}
