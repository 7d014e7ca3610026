package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SharedParsersTest {
  private static final List<Selection> SELECTIONS =
      List.of(
          Selection.defaults().withValue("field:a"),
          Selection.defaults().withValue("field:a").withGroupBy("field:g"),
          Selection.defaults().withValue("field:list.*").withTime("field:t"),
          Selection.defaults().withValue("match:\"b\":(\\d+)"),
          Selection.defaults().withValue("debezium"),
          Selection.defaults().withValue("timestamp"),
          Selection.defaults());
  private static final List<String> MEMBERS =
      List.of(
          "\"a\":1",
          "\"a\":\"x\"",
          "\"b\":7",
          "\"g\":\"one\"",
          "\"g\":{\"y\":1}",
          "\"t\":1700000000000",
          "\"list\":[3,1]",
          "\"list\":[]",
          "\"op\":\"u\"",
          "\"source\":{\"connector\":\"postgresql\",\"lsn\":5}");

  @Test
  void eachSelectionReadsWhatItWouldAlone() {
    SplittableRandom random = new SplittableRandom(1);
    Set<Class<?>> kinds = new HashSet<>();
    for (int round = 0; round < 100; round++) {
      List<Selection> some = SELECTIONS.stream().filter(each -> random.nextInt(3) > 0).toList();
      SharedParsers shared = new SharedParsers(some);
      Reading[] readings = new Reading[some.size()];
      for (int record = 0; record < 10; record++) {
        byte[] payload = payload(random);
        shared.read("t", new byte[] {'k'}, payload, 5, HeaderLookup.NONE, readings);
        for (int i = 0; i < readings.length; i++) {
          Reading alone =
              new RecordReader(some.get(i))
                  .read("t", new byte[] {'k'}, payload, 5, HeaderLookup.NONE);
          assertThat(readings[i]).usingRecursiveComparison().isEqualTo(alone);
          kinds.add(alone.getClass());
        }
      }
    }
    assertThat(kinds).hasSize(3);
  }

  private static byte[] payload(SplittableRandom random) {
    String json =
        MEMBERS.stream()
            .filter(each -> random.nextBoolean())
            .collect(Collectors.joining(",", "{", "}"));
    return switch (random.nextInt(12)) {
      case 0 -> null;
      case 1 -> "12".getBytes(UTF_8);
      case 2 -> json.substring(0, json.length() - 1).getBytes(UTF_8);
      default -> json.getBytes(UTF_8);
    };
  }
}
