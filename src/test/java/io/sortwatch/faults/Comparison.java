package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.report.Publication;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Published records of one kind, held against the expected ones window by window. */
final class Comparison<T extends Publication> {
  final List<T> expected = new ArrayList<>();
  long lost;
  long repeated;
  long wrong;

  private final String kind;
  private final Function<T, String> window;
  private final BinaryOperator<T> forgive;
  private boolean inOrder;

  /**
   * Compares the records that have the same key and window.
   *
   * @param forgive takes a published and an expected record, and returns the first without the
   *     differences that are allowed
   */
  Comparison(String kind, Function<T, String> window, BinaryOperator<T> forgive) {
    this.kind = kind;
    this.window = record -> record.key() + " " + window.apply(record);
    this.forgive = forgive;
  }

  void check(List<T> published) {
    Map<String, T> byWindow = new HashMap<>();
    expected.forEach(record -> byWindow.put(window.apply(record), record));
    Set<String> seen = new HashSet<>();
    for (T record : published) {
      T due = byWindow.get(window.apply(record));
      if (!seen.add(window.apply(record))) {
        repeated++;
      } else if ((due == null || !forgive.apply(record, due).equals(due)) && wrong++ == 0) {
        System.out.println("expected " + due + "\n but got " + record);
      }
    }
    lost = byWindow.keySet().stream().filter(key -> !seen.contains(key)).count();
    inOrder = windowsByKey(published).equals(windowsByKey(expected));
  }

  void assertExactlyOnce() {
    assertThat(lost + repeated + wrong).as("%s", this).isZero();
    assertThat(inOrder).as("the %s of each key are in order", kind).isTrue();
  }

  @Override
  public String toString() {
    return "%,d %s (%d lost, %d repeated, %d wrong)"
        .formatted(expected.size(), kind, lost, repeated, wrong);
  }

  private Map<String, List<String>> windowsByKey(List<T> records) {
    Map<String, List<String>> windows = new HashMap<>();
    for (T record : records) {
      windows.computeIfAbsent(record.key(), key -> new ArrayList<>(1)).add(window.apply(record));
    }
    return windows;
  }
}
