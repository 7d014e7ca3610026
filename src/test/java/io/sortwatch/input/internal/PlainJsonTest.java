package io.sortwatch.input.internal;

import static io.sortwatch.input.Readings.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.internal.RecordPart.PartKind;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the fast path takes, the parser must take too, and find the same in it. */
class PlainJsonTest {
  private static final String ORDER =
      """
      {"id":"caf\u00e9 \u20ac \ud83d\ude00 \\"\\u00e9\\n", "a":{"b":-12.5e+3,"c":[0,{"d":null}]},
       "a.b":true,"\u00e9":"na\u00efve","v":1700000000000,"w":[1, 2],"o":{"z":false,"y":{}},"e":[]}""";
  private static final List<String> NAMES =
      List.of("a", "b", "a.b", "b.a", "", "0", "*", "\u00e9", "?", "a/b", "a-longer-name");
  private static final List<String> ODD_NAMES =
      List.of("\\u0061", "\\ud800", "a\\\\", "\0a", "a\t");
  private static final List<String> PATHS =
      List.of(
          ("a b a.b a.b.a b.a.b a. .a a..b /a /a/b /a.b / /a~1b a.0 a.*.b * \u00e9 a.\u00e9 \ud800"
                  + " a-longer-name")
              .split(" "));
  private static final List<String> SCALARS =
      List.of(
          ("0 -0 7 -12 1.50 2e3 1E-2 0.0e+0 9223372036854775808 true false null \"\" \"7\" \"null\""
                  + " \"2026-01-01T00:00:00Z\" \"\u20ac\ud83d\ude00\u007f\" \"{}\" \"[1]\"")
              .split(" "));
  private static final List<String> ODD_SCALARS =
      List.of(
          ("007 +1 1. .5 - 1e NaN -Infinity truex nul 'a' /*c*/1 \"\\u0037\" \"\\ud800\" \"\\x\""
                  + " \"\\u12\" \"a\tb\" \"{\\\"b\\\":1}\" \"{\\\"b\\\"\" [1,] {,} \"\\\\\"")
              .split(" "));

  @Test
  void generatedAndMutatedRecordsAreReadAsTheParserReadsThem() {
    Random random = new Random(1);
    int taken = 0;
    int mutantsTaken = 0;
    for (int round = 0; round < Integer.getInteger("sortwatch.rounds", 600); round++) {
      Readers readers =
          new Readers(Stream.generate(() -> any(PATHS, random)).limit(1 + round % 3).toList());
      for (int i = 0; i < 20; i++) {
        byte[] json = bytes(object(random, 3));
        taken += readers.takes(json) ? 1 : 0;
        for (int j = 0; j < 5; j++) {
          mutantsTaken += readers.takes(mutated(json, random)) ? 1 : 0;
        }
      }
    }
    assertThat(taken).isGreaterThan(6_000);
    assertThat(mutantsTaken).isGreaterThan(2_000);
  }

  @Test
  void everyChangeOfOneByteAndEveryTruncationIsReadAsTheParserReadsIt() {
    Readers readers = new Readers(List.of("/a/b", "a.b", "\u00e9", "v", "w", "o", "o.z", "none"));
    byte[] json = bytes(ORDER);
    assertThat(readers.takes(json)).isTrue();
    for (int at = 0; at < json.length; at++) {
      assertThat(readers.takes(Arrays.copyOf(json, at))).isFalse();
      for (int other = 0; other < 256; other++) {
        byte[] changed = json.clone();
        changed[at] = (byte) other;
        readers.takes(changed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\":\"%s\"}", "{\"b\":\"%s\",\"a\":1}", "{\"%s\":2,\"a\":1}"})
  void bytesPastAsciiAreTakenOnlyAsUtf8(String form) {
    Readers readers = new Readers(List.of("a"));
    char[] edges = {'z', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC2};
    for (char first = 0x80; first <= 0xFF; first++) {
      for (char second : edges) {
        for (String rest : List.of("", "\u0080", "\u00bfz", "\u0080\u00bf", "\u0080\u0080\u0080")) {
          byte[] json = form.formatted("" + first + second + rest).getBytes(ISO_8859_1);
          assertThat(readers.takes(json)).isEqualTo(Encodings.isUtf8(json));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "b.b"})
  void whatPassesALimitIsLeftToTheParser(String path) {
    Readers readers = new Readers(List.of(path));
    for (int depth : new int[] {199, 200, 201, 100_000}) {
      String objects = "{\"b\":".repeat(depth) + "1" + "}".repeat(depth);
      String arrays = "{\"a\":" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
      assertThat(readers.takes(bytes(objects))).isEqualTo(depth <= 200);
      assertThat(readers.takes(bytes(arrays))).isEqualTo(depth <= 200);
    }
    for (int digits : new int[] {1_000, 1_001}) {
      assertThat(readers.takes(bytes("{\"a\":" + "1".repeat(digits) + "}")))
          .isEqualTo(digits == 1_000);
    }
    assertThat(readers.takes(bytes("{\"" + "n".repeat(60_000) + "\":1}"))).isFalse();
  }

  private static String object(Random random, int depth) {
    StringJoiner members = new StringJoiner(",", "{", space(random) + "}");
    for (int left = random.nextInt(5); left > 0; left--) {
      String name = any(random.nextInt(60) == 0 ? ODD_NAMES : NAMES, random);
      members.add(space(random) + '"' + name + '"' + space(random) + ':' + value(random, depth));
    }
    return members.toString();
  }

  private static String value(Random random, int depth) {
    int kind = depth == 0 ? 9 : random.nextInt(10);
    String value = any(random.nextInt(40) == 0 ? ODD_SCALARS : SCALARS, random);
    if (kind < 3) {
      value = object(random, depth - 1);
    } else if (kind == 3) {
      value =
          Stream.generate(() -> value(random, depth - 1)).limit(random.nextInt(3)).toList() + "";
    }
    return space(random) + value + space(random);
  }

  private static String space(Random random) {
    return random.nextInt(8) == 0 ? any(List.of(" ", "\t", "\r\n  "), random) : "";
  }

  /** Cuts a stretch out, repeats it, or puts one byte in its place. */
  private static byte[] mutated(byte[] json, Random random) {
    int from = random.nextInt(json.length + 1);
    int to = Math.min(json.length, from + random.nextInt(random.nextBoolean() ? 2 : 12));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(json, 0, from);
    switch (random.nextInt(4)) {
      case 0 -> out.write(random.nextInt(256));
      case 1 -> out.write("{}[]\",:\\ 0-.e/".charAt(random.nextInt(14)));
      case 2 -> {
        out.write(json, from, to - from);
        out.write(json, from, to - from);
      }
      default -> {}
    }
    out.write(json, to, json.length - to);
    return out.toByteArray();
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The same paths, read with and without the fast path. Each keeps its fields between records. */
  private static final class Readers {
    private final List<Field> fast;
    private final List<Field> parsed;
    private final FieldScan fastScan;
    private final FieldScan parsedScan;
    private final PlainJson alone;

    Readers(List<String> paths) {
      fast = fields(paths);
      parsed = fields(paths);
      fastScan = new FieldScan(fast);
      parsedScan = new FieldScan(parsed);
      alone = new PlainJson(fields(paths));
    }

    /** Checks that both agree, and returns whether the fast path took the record. */
    boolean takes(byte[] json) {
      Object expected =
          outcome(
              () -> {
                parsedScan.parse(json);
                return contents(parsed);
              });
      Object actual =
          outcome(
              () -> {
                fastScan.scan(json);
                return contents(fast);
              });
      assertThat(actual).as(() -> new String(json, ISO_8859_1)).isEqualTo(expected);
      return alone.scan(json);
    }

    private static List<Field> fields(List<String> paths) {
      return paths.stream()
          .map(path -> new Field(new RecordPart("--value", PartKind.FIELD, path), true))
          .toList();
    }

    private static List<Object> contents(List<Field> fields) {
      List<Object> contents = new ArrayList<>();
      fields.forEach(field -> contents.add(outcome(field::textOrNull)));
      fields.forEach(field -> contents.add(outcome(field::texts)));
      return contents;
    }

    private static Object outcome(Callable<Object> reading) {
      try {
        return reading.call();
      } catch (Unreadable e) {
        return e.rejected(0);
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }
}
